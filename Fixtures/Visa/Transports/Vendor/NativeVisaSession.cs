using System.Runtime.InteropServices;
using System.Text;

namespace TestStation.Visa;

/// <summary>
/// The VISA C library, loaded at run time. Its types have the same widths on 64-bit Windows and Linux.
/// </summary>
internal sealed unsafe class NativeVisaSession : IVendorSession
{
    // VI_ATTR_TMO_VALUE, VI_NO_LOCK and VI_NULL in visa.h.
    private const uint TimeoutAttribute = 0x3FFF001A;
    private const uint NoLock = 0;
    private const uint NoHandle = 0;

    private static readonly string[] UsualNames =
    [
        "visa64.dll",
        "visa32.dll",
        "libvisa.so",
        "libvisa.so.0",
        "libiovisa.so",
        "librsvisa.so",
    ];

    private readonly nint library;
    private readonly uint manager;
    private readonly uint session;

    private NativeVisaSession(nint library, string resource, int timeoutMs)
    {
        this.library = library;
        manager = OpenManager();
        try
        {
            session = OpenSession(resource, timeoutMs);
            SetTimeout(timeoutMs);
            Clear();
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
        var names = library is null ? UsualNames : [library];
        foreach (var name in names)
        {
            if (NativeLibrary.TryLoad(name, out var handle))
            {
                return new NativeVisaSession(handle, resource, timeoutMs);
            }
        }

        return null;
    }

    public void SetTimeout(int milliseconds)
    {
        // An attribute's value is as wide as a pointer.
        var setAttribute = (delegate* unmanaged<uint, uint, nuint, int>)Export("viSetAttribute");
        Check(setAttribute(session, TimeoutAttribute, (nuint)milliseconds));
    }

    public void Write(byte[] message)
    {
        var written = Transfer("viWrite", message);
        if (written.Count != message.Length)
        {
            throw VendorErrors.PartlyWritten();
        }
    }

    public ReplyPiece Read(int maxCount)
    {
        var data = new byte[maxCount];
        var read = Transfer("viRead", data);

        // A read that stopped short of END has a success code of its own.
        return new ReplyPiece(data[..read.Count], IsEnd: read.Status == VisaStatus.Success);
    }

    public void Dispose()
    {
        Close(session);
        Close(manager);
    }

    private static void Check(int status)
    {
        if (status < VisaStatus.Success)
        {
            throw VendorErrors.FromStatus(status);
        }
    }

    private uint OpenManager()
    {
        var openDefaultManager = (delegate* unmanaged<uint*, int>)Export("viOpenDefaultRM");
        uint handle;
        Check(openDefaultManager(&handle));
        return handle;
    }

    private uint OpenSession(string resource, int timeoutMs)
    {
        var open = (delegate* unmanaged<uint, byte*, uint, uint, uint*, int>)Export("viOpen");
        uint handle;
        fixed (byte* name = Encoding.ASCII.GetBytes(resource + "\0"))
        {
            Check(open(manager, name, NoLock, (uint)timeoutMs, &handle));
        }

        return handle;
    }

    private void Clear()
    {
        var clear = (delegate* unmanaged<uint, int>)Export("viClear");
        var status = clear(session);
        if (status != VisaStatus.OperationNotSupported)
        {
            Check(status);
        }
    }

    private void Close(uint handle)
    {
        if (handle == NoHandle)
        {
            return;
        }

        var close = (delegate* unmanaged<uint, int>)Export("viClose");
        close(handle);
    }

    /// <param name="function"><c>viRead</c> or <c>viWrite</c>, which have the same signature.</param>
    private TransferResult Transfer(string function, byte[] data)
    {
        var transfer = (delegate* unmanaged<uint, byte*, uint, uint*, int>)Export(function);
        fixed (byte* bytes = data)
        {
            uint count;
            var status = transfer(session, bytes, (uint)data.Length, &count);
            Check(status);
            return new TransferResult((int)Math.Min(count, data.Length), status);
        }
    }

    private nint Export(string function)
    {
        if (!NativeLibrary.TryGetExport(library, function, out var address))
        {
            throw VendorErrors.LibraryLacks(function);
        }

        return address;
    }

    private readonly record struct TransferResult(int Count, int Status);
}
