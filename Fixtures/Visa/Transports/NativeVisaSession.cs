using System.Runtime.InteropServices;
using System.Text;

namespace TestStation.Visa;

/// <summary>The VISA C library, loaded at run time. Its types have the same widths on 64-bit Windows and Linux.</summary>
internal sealed unsafe class NativeVisaSession : IVendorSession
{
    private const uint TimeoutAttribute = 0x3FFF001A;
    private const int Success = 0,
        TimedOut = unchecked((int)0xBFFF0015),
        NotSupported = unchecked((int)0xBFFF0067);
    private static readonly string[] Names =
    [
        "visa64.dll",
        "visa32.dll",
        "libvisa.so",
        "libvisa.so.0",
        "libiovisa.so",
        "librsvisa.so",
    ];
    private readonly nint library;
    private readonly uint manager,
        session;

    private NativeVisaSession(nint library, string resource, int timeoutMs)
    {
        this.library = library;
        uint opened;
        Check(((delegate* unmanaged<uint*, int>)Export("viOpenDefaultRM"))(&opened));
        manager = opened;
        try
        {
            fixed (byte* name = Encoding.ASCII.GetBytes(resource + "\0"))
            {
                Check(
                    ((delegate* unmanaged<uint, byte*, uint, uint, uint*, int>)Export("viOpen"))(
                        manager,
                        name,
                        0,
                        (uint)timeoutMs,
                        &opened
                    )
                );
            }
            session = opened;
            SetTimeout(timeoutMs);
            Check(
                ((delegate* unmanaged<uint, int>)Export("viClear"))(session) is var status and not NotSupported
                    ? status
                    : Success
            );
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <returns>None, if no such library is there.</returns>
    public static NativeVisaSession? TryOpen(string? library, string resource, int timeoutMs)
    {
        foreach (var name in library is null ? Names : [library])
        {
            if (NativeLibrary.TryLoad(name, out var handle))
            {
                return new NativeVisaSession(handle, resource, timeoutMs);
            }
        }
        return null;
    }

    // An attribute's value is as wide as a pointer.
    public void SetTimeout(int milliseconds) =>
        Check(
            ((delegate* unmanaged<uint, uint, nuint, int>)Export("viSetAttribute"))(
                session,
                TimeoutAttribute,
                (nuint)milliseconds
            )
        );

    public void Write(byte[] message)
    {
        if (Transfer("viWrite", message).Count != message.Length)
        {
            throw new IOException("it took only part of the message");
        }
    }

    public (byte[] Data, bool End) Read(int most)
    {
        var data = new byte[most];
        var (count, status) = Transfer("viRead", data);
        return (data[..count], status == Success);
    }

    public void Dispose()
    {
        foreach (var handle in new[] { session, manager }.Where(handle => handle != 0))
        {
            _ = ((delegate* unmanaged<uint, int>)Export("viClose"))(handle);
        }
    }

    private (int Count, int Status) Transfer(string function, byte[] data)
    {
        uint done;
        fixed (byte* bytes = data)
        {
            var status = Check(
                ((delegate* unmanaged<uint, byte*, uint, uint*, int>)Export(function))(
                    session,
                    bytes,
                    (uint)data.Length,
                    &done
                )
            );
            return ((int)Math.Min(done, data.Length), status);
        }
    }

    private nint Export(string name) =>
        NativeLibrary.TryGetExport(library, name, out var address)
            ? address
            : throw new IOException($"the VISA library has no {name}");

    private static int Check(int status) =>
        status >= 0 ? status
        : status == TimedOut ? throw new TimeoutException()
        : throw new IOException(
            (uint)status switch
            {
                0xBFFF0011 or 0xBFFF005F => "VISA cannot find it; check its power, cable and address",
                0xBFFF000F or 0xBFFF0072 => "another program is using it",
                0xBFFF00A6 => "the connection was lost",
                0xBFFF009E => "VISA lacks the driver for this kind of link",
                _ => "VISA reports an error",
            } + $" (0x{status:X8})"
        );
}
