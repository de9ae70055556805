using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace TestStation.Agent;

/// <summary>
/// A DSI panel through Linux's framebuffer. The kernel's panel driver has initialised it, and offers no way to send or
/// read commands.
/// </summary>
internal sealed partial class Framebuffer : IScreen
{
    private const int BitsPerByte = 8;

    // FBIOGET_VSCREENINFO, FBIOBLANK, FB_BLANK_UNBLANK and FB_BLANK_POWERDOWN in linux/fb.h.
    private const nuint GetScreenInfo = 0x4600;
    private const nuint Blank = 0x4611;
    private const nint On = 0;
    private const nint PowerDown = 4;

    // struct fb_var_screeninfo as 32-bit words, and those that hold the bit offset of each colour.
    private const int ScreenInfoWords = 40;
    private const int RedOffsetWord = 8;
    private const int GreenOffsetWord = 11;
    private const int BlueOffsetWord = 14;

    private static readonly ByteOffsets Xrgb = new(Red: 2, Green: 1, Blue: 0);

    private readonly ScreenSize size;
    private readonly int stride;
    private readonly int bytesPerPixel;
    private readonly SafeFileHandle file;
    private readonly ByteOffsets offsets;

    public Framebuffer(string path, string infoFolder, ScreenSize size)
    {
        var virtualSize = ReadNumbers(infoFolder, "virtual_size");
        var bitsPerPixel = ReadNumbers(infoFolder, "bits_per_pixel")[0];
        stride = ReadNumbers(infoFolder, "stride")[0];
        CheckSize(path, new ScreenSize(virtualSize[0], virtualSize[1]), size);
        if (bitsPerPixel is not (24 or 32))
        {
            throw new IOException($"{path} has {bitsPerPixel} bits a pixel, too few for 256 grey levels; set it to 32");
        }

        this.size = size;
        bytesPerPixel = bitsPerPixel / BitsPerByte;
        file = Open(path);
        offsets = ReadByteOffsets();

        // The kernel resets and initialises a panel only as it switches the display on, and this module has only just
        // been powered.
        SetPower(PowerDown);
        SetPower(On);
    }

    /// <summary>Stops the link whoever started it. A framebuffer that is not there drives nothing.</summary>
    public static void SwitchOff(string path)
    {
        if (OperatingSystem.IsLinux() && File.Exists(path))
        {
            using var device = Open(path);
            _ = Ioctl(device, Blank, PowerDown);
        }
    }

    public void Show(Pattern pattern)
    {
        // Where a pixel has a byte for alpha, this makes it opaque.
        var picture = new byte[stride * size.Rows];
        Array.Fill(picture, byte.MaxValue);
        for (var row = 0; row < size.Rows; row++)
        {
            for (var column = 0; column < size.Columns; column++)
            {
                var colour = pattern(column, row);
                var pixel = row * stride + column * bytesPerPixel;
                picture[pixel + offsets.Red] = colour.Red;
                picture[pixel + offsets.Green] = colour.Green;
                picture[pixel + offsets.Blue] = colour.Blue;
            }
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

    private static SafeFileHandle Open(string path) =>
        File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);

    private static int[] ReadNumbers(string infoFolder, string name)
    {
        var text = File.ReadAllText(Path.Combine(infoFolder, name));
        return Array.ConvertAll(text.Split(','), int.Parse);
    }

    private static void CheckSize(string path, ScreenSize buffer, ScreenSize module)
    {
        // A framebuffer may hold several pictures, one below the other.
        if (buffer.Columns != module.Columns || buffer.Rows % module.Rows != 0)
        {
            throw new IOException(
                $"{path} is {buffer.Columns} x {buffer.Rows} and the module {module.Columns} x {module.Rows}; "
                    + "check the kernel's panel overlay"
            );
        }
    }

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Ioctl(SafeFileHandle file, nuint request, nint value);

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Ioctl(SafeFileHandle file, nuint request, [Out] int[] info);

    /// <summary>A plain file has none, and is taken as XRGB.</summary>
    private ByteOffsets ReadByteOffsets()
    {
        if (!OperatingSystem.IsLinux())
        {
            return Xrgb;
        }

        var info = new int[ScreenInfoWords];
        var status = Ioctl(file, GetScreenInfo, info);
        if (status != 0)
        {
            return Xrgb;
        }

        return new ByteOffsets(
            info[RedOffsetWord] / BitsPerByte,
            info[GreenOffsetWord] / BitsPerByte,
            info[BlueOffsetWord] / BitsPerByte
        );
    }

    private void SetPower(nint state)
    {
        if (OperatingSystem.IsLinux() && !file.IsClosed)
        {
            _ = Ioctl(file, Blank, state);
        }
    }

    /// <summary>Where each colour lies within a pixel.</summary>
    private readonly record struct ByteOffsets(int Red, int Green, int Blue);
}
