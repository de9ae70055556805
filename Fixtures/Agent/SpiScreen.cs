using System.Device.Spi;

namespace TestStation.Agent;

/// <summary>An ST7789 on four-wire SPI: the data/command pin is low for a command byte.</summary>
internal sealed class SpiScreen : IScreen
{
    // CASET, RASET and RAMWR in the ST7789's datasheet.
    private const byte SetColumnRange = 0x2A;
    private const byte SetRowRange = 0x2B;
    private const byte WriteMemory = 0x2C;

    private const int Rgb565Bits = 16;

    // spidev's default limit on one transfer.
    private const int LargestTransfer = 4096;

    private readonly BoardHardware board;
    private readonly ScreenSize size;
    private readonly int bitsPerPixel;
    private readonly int readHertz;
    private readonly int dataCommandPin;
    private readonly SpiDevice spi;

    public SpiScreen(BoardHardware board, ScreenSize size, int bitsPerPixel, int writeHertz, int readHertz)
    {
        if (board.Wiring.DataCommandPin is not int pin)
        {
            throw new IOException("SPI needs a data/command pin; start the agent with --dc-pin");
        }

        this.board = board;
        this.size = size;
        this.bitsPerPixel = bitsPerPixel;
        this.readHertz = readHertz;
        dataCommandPin = pin;
        spi = board.OpenSpi(writeHertz);
    }

    public void Show(Pattern pattern)
    {
        WriteRange(SetColumnRange, last: size.Columns - 1);
        WriteRange(SetRowRange, last: size.Rows - 1);

        List<byte> command = [WriteMemory];
        for (var row = 0; row < size.Rows; row++)
        {
            for (var column = 0; column < size.Columns; column++)
            {
                AppendPixel(command, pattern(column, row));
            }
        }

        Write([.. command]);
    }

    public void Write(byte[] command)
    {
        board.Drive(dataCommandPin, high: false);
        spi.Write(command.AsSpan(0, 1));
        board.Drive(dataCommandPin, high: true);
        foreach (var piece in command[1..].Chunk(LargestTransfer))
        {
            spi.Write(piece);
        }
    }

    /// <summary>In one transfer, since the chip forgets the command when it is deselected.</summary>
    public byte[] Read(byte register, int count)
    {
        // A read of several bytes starts with one dummy clock, which pushes its last bit into a further byte.
        var hasDummyClock = count > 1;
        var sent = new byte[1 + count + (hasDummyClock ? 1 : 0)];
        var received = new byte[sent.Length];
        sent[0] = register;

        using var slowSpi = board.OpenSpi(readHertz);
        board.Drive(dataCommandPin, high: false);
        slowSpi.TransferFullDuplex(sent, received);

        var afterCommand = received[1..];
        return hasDummyClock ? DropFirstBit(afterCommand) : afterCommand;
    }

    public void Dispose() => spi.Dispose();

    /// <returns>One byte fewer.</returns>
    private static byte[] DropFirstBit(byte[] bytes)
    {
        var shifted = new byte[bytes.Length - 1];
        for (var i = 0; i < shifted.Length; i++)
        {
            shifted[i] = (byte)((bytes[i] << 1) | (bytes[i + 1] >> 7));
        }

        return shifted;
    }

    /// <summary>From 0 to the last, each as 16 bits with the high byte first.</summary>
    private void WriteRange(byte command, int last) => Write([command, 0, 0, (byte)(last >> 8), (byte)last]);

    private void AppendPixel(List<byte> bytes, Rgb colour)
    {
        if (bitsPerPixel == Rgb565Bits)
        {
            var rgb565 = ((colour.Red >> 3) << 11) | ((colour.Green >> 2) << 5) | (colour.Blue >> 3);
            bytes.Add((byte)(rgb565 >> 8));
            bytes.Add((byte)rgb565);
        }
        else
        {
            bytes.Add(colour.Red);
            bytes.Add(colour.Green);
            bytes.Add(colour.Blue);
        }
    }
}
