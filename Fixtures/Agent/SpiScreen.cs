using System.Device.Spi;

namespace TestStation.Agent;

/// <summary>An ST7789 on four-wire SPI: the data/command pin is low for a command byte.</summary>
internal sealed class SpiScreen(Board board, int columns, int rows, int bits, int writeHertz, int readHertz) : IScreen
{
    // spidev's default limit on one transfer.
    private const int LargestTransfer = 4096;
    private readonly int dataCommandPin = board.Wiring.DataCommandPin
        ?? throw new IOException("SPI needs a data/command pin; start the agent with --dc-pin");
    private readonly SpiDevice spi = board.Spi(writeHertz);

    public void Show(Func<int, int, (byte Red, byte Green, byte Blue)> colourAt)
    {
        Write([0x2A, 0, 0, (byte)((columns - 1) >> 8), (byte)(columns - 1)]);
        Write([0x2B, 0, 0, (byte)((rows - 1) >> 8), (byte)(rows - 1)]);
        List<byte> picture = [0x2C];
        for (var i = 0; i < columns * rows; i++)
        {
            var (red, green, blue) = colourAt(i % columns, i / columns);
            picture.AddRange(
                bits == 16
                    ? [(byte)(red & 0xF8 | green >> 5), (byte)(green << 3 & 0xE0 | blue >> 3)]
                    : (ReadOnlySpan<byte>)[red, green, blue]
            );
        }
        Write([.. picture]);
    }

    public void Write(byte[] command)
    {
        board.Drive(dataCommandPin, false);
        spi.Write(command.AsSpan(0, 1));
        board.Drive(dataCommandPin, true);
        foreach (var piece in command[1..].Chunk(LargestTransfer))
        {
            spi.Write(piece);
        }
    }

    /// <summary>In one transfer, since the chip forgets the command when it is deselected. A read of several bytes starts with one dummy clock.</summary>
    public byte[] Read(byte register, int count)
    {
        using var slow = board.Spi(readHertz);
        var (dummy, heard) = (count > 1 ? 1 : 0, new byte[count + 2]);
        board.Drive(dataCommandPin, false);
        slow.TransferFullDuplex([register, .. new byte[count + dummy]], heard.AsSpan(0, 1 + count + dummy));
        return [.. Enumerable.Range(1, count).Select(i => (byte)((heard[i] << 8 | heard[i + 1]) >> (8 - dummy)))];
    }

    public void Dispose() => spi.Dispose();
}
