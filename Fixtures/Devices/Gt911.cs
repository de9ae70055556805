using System.Buffers.Binary;

namespace TestStation.Devices;

/// <summary>Goodix's touch controller, reached through the panel controller's I²C bus. No answer is a finding, not an error.</summary>
public sealed class Gt911(PanelController bus, int address, TimeProvider time)
{
    private const int Command = 0x8040,
        Configuration = 0x8047,
        ProductId = 0x8140,
        Status = 0x814E,
        FirstPoint = 0x814F;
    private const int ChecksummedBytes = 185;

    /// <summary>The level of INT as reset ends chooses the address.</summary>
    public async Task ResetAsync(double clockKHz, CancellationToken cancel)
    {
        await bus.I2cClockAsync(clockKHz, cancel);
        await bus.TouchResetAsync(false, cancel);
        await time.AtLeastAsync(TimeSpan.FromMilliseconds(20), cancel);
        await bus.TouchInterruptAsync(address == 0x14, cancel);
        await time.AtLeastAsync(TimeSpan.FromMilliseconds(1), cancel);
        await bus.TouchResetAsync(true, cancel);
        await time.AtLeastAsync(TimeSpan.FromMilliseconds(6), cancel);
        await bus.TouchInterruptAsync(false, cancel);
        await time.AtLeastAsync(TimeSpan.FromMilliseconds(50), cancel);
        await bus.TouchInterruptAsync(null, cancel);
    }

    /// <summary>Four bytes of ASCII, padded with NUL.</summary>
    public Task<byte[]?> ProductIdAsync(CancellationToken cancel) => ReadAsync(ProductId, 4, cancel);

    /// <summary>A blank configuration sums to zero too, so the checksum counts only with a resolution.</summary>
    public async Task<(bool ChecksumHolds, int Width, int Height)?> ConfigurationAsync(CancellationToken cancel) =>
        await ReadAsync(Configuration, ChecksummedBytes, cancel) is { } bytes
            ? (
                bytes.Sum(value => value) % 256 == 0 && Word(bytes, 1) > 0 && Word(bytes, 3) > 0,
                Word(bytes, 1),
                Word(bytes, 3)
            )
            : null;

    /// <summary>The first finger of a new report, if there is one.</summary>
    public async Task<(int X, int Y)?> PollAsync(CancellationToken cancel)
    {
        if (await ReadAsync(Status, 1, cancel) is not [>= 0x80 and var status])
        {
            return null;
        }
        var point = (status & 0x0F) > 0 ? await ReadAsync(FirstPoint, 8, cancel) : null;
        await WriteAsync(Status, 0, cancel);
        return point is null ? null : (Word(point, 1), Word(point, 3));
    }

    /// <summary>Only a reset wakes it again here.</summary>
    public async Task SleepAsync(CancellationToken cancel)
    {
        await bus.TouchInterruptAsync(false, cancel);
        await WriteAsync(Command, 0x05, cancel);
        await time.AtLeastAsync(TimeSpan.FromMilliseconds(60), cancel);
    }

    private static int Word(byte[] bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(at));

    private Task<byte[]?> ReadAsync(int register, int count, CancellationToken cancel) =>
        bus.I2cAsync(address, [(byte)(register >> 8), (byte)register], count, cancel);

    private Task<byte[]?> WriteAsync(int register, byte value, CancellationToken cancel) =>
        bus.I2cAsync(address, [(byte)(register >> 8), (byte)register, value], 0, cancel);
}
