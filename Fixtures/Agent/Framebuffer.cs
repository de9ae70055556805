using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace TestStation.Agent;

/// <summary>A DSI panel through Linux's framebuffer. The kernel's panel driver has initialised it, and offers no way to send or read commands.</summary>
internal sealed partial class Framebuffer : IScreen
{
    private const nuint GetScreenInfo = 0x4600,
        Blank = 0x4611;
    private const nint On = 0,
        PowerDown = 4;
    private readonly SafeFileHandle file;
    private readonly int columns,
        rows,
        stride,
        bytesPerPixel;
    private readonly (int Red, int Green, int Blue) at = (2, 1, 0);

    public Framebuffer(string path, string infoFolder, int columns, int rows)
    {
        int[] Info(string name) =>
            Array.ConvertAll(File.ReadAllText(Path.Combine(infoFolder, name)).Split(','), int.Parse);
        var (size, bits) = (Info("virtual_size"), Info("bits_per_pixel")[0]);
        (this.columns, this.rows, stride, bytesPerPixel) = (columns, rows, Info("stride")[0], bits / 8);
        if (size[0] != columns || size[1] % rows != 0)
        {
            throw new IOException(
                $"{path} is {size[0]} x {size[1]} and the module {columns} x {rows}; check the kernel's panel overlay"
            );
        }
        if (bits is not (24 or 32))
        {
            throw new IOException($"{path} has {bits} bits a pixel, too few for 256 grey levels; set it to 32");
        }
        file = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        // The bit offsets of red, green and blue are at bytes 32, 44 and 56. A plain file has none, and is taken as XRGB.
        var info = new int[40];
        at =
            OperatingSystem.IsLinux() && Ioctl(file, GetScreenInfo, info) == 0
                ? (info[8] / 8, info[11] / 8, info[14] / 8)
                : at;
        // The kernel resets and initialises a panel only as it switches the display on, and this module has only just been powered.
        SetPower(PowerDown);
        SetPower(On);
    }

    /// <summary>Stops the link whoever started it. A framebuffer that is not there drives nothing.</summary>
    public static void SwitchOff(string path)
    {
        if (OperatingSystem.IsLinux() && File.Exists(path))
        {
            using var device = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            _ = Ioctl(device, Blank, PowerDown);
        }
    }

    public void Show(Func<int, int, (byte Red, byte Green, byte Blue)> colourAt)
    {
        var picture = new byte[stride * rows];
        Array.Fill(picture, byte.MaxValue);
        for (var i = 0; i < columns * rows; i++)
        {
            var pixel = i / columns * stride + i % columns * bytesPerPixel;
            (picture[pixel + at.Red], picture[pixel + at.Green], picture[pixel + at.Blue]) = colourAt(
                i % columns,
                i / columns
            );
        }
        RandomAccess.Write(file, picture, 0);
    }

    public void Write(byte[] command)
    {
        // The kernel sends its own init table.
    }

    public byte[]? Read(byte register, int count) => null;

    public void Dispose()
    {
        SetPower(PowerDown);
        file.Dispose();
    }

    private void SetPower(nint state) =>
        _ = OperatingSystem.IsLinux() && !file.IsClosed ? Ioctl(file, Blank, state) : 0;

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Ioctl(SafeFileHandle file, nuint request, nint value);

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Ioctl(SafeFileHandle file, nuint request, [Out] int[] info);
}
