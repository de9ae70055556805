using System.Buffers.Binary;

namespace TestStation.Devices;

/// <summary>Goodix's touch controller, reached through the panel controller's I²C bus.</summary>
/// <remarks>No answer is a finding, not an error.</remarks>
public sealed class Gt911(PanelController bus, int address, TimeProvider time)
{
    /// <summary>With INT low as reset ends, it answers at 0x5D.</summary>
    private const int AddressWithInterruptHigh = 0x14;

    private const int CommandRegister = 0x8040;
    private const byte SleepCommand = 0x05;

    // The configuration ends with a checksum that makes its bytes sum to zero.
    private const int ConfigurationRegister = 0x8047;
    private const int ConfigurationBytes = 185;
    private const int WidthOffset = 1;
    private const int HeightOffset = 3;

    private const int ProductIdRegister = 0x8140;
    private const int ProductIdBytes = 4;

    private const int StatusRegister = 0x814E;
    private const int NewReportBit = 0x80;
    private const int FingerCountBits = 0x0F;

    private const int FirstPointRegister = 0x814F;
    private const int PointBytes = 8;
    private const int XOffset = 1;
    private const int YOffset = 3;

    // The stages of a reset, in order.
    private static readonly TimeSpan ResetPulse = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan AddressSetUp = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan AddressHold = TimeSpan.FromMilliseconds(6);
    private static readonly TimeSpan StartUp = TimeSpan.FromMilliseconds(50);

    private static readonly TimeSpan FallingAsleep = TimeSpan.FromMilliseconds(60);

    /// <summary>The level of INT as reset ends chooses the address.</summary>
    public async Task ResetAsync(double clockKHz, CancellationToken cancel)
    {
        await bus.I2cClockAsync(clockKHz, cancel);
        await bus.TouchResetAsync(high: false, cancel);
        await time.AtLeastAsync(ResetPulse, cancel);

        await bus.TouchInterruptAsync(high: address == AddressWithInterruptHigh, cancel);
        await time.AtLeastAsync(AddressSetUp, cancel);
        await bus.TouchResetAsync(high: true, cancel);
        await time.AtLeastAsync(AddressHold, cancel);

        await bus.TouchInterruptAsync(high: false, cancel);
        await time.AtLeastAsync(StartUp, cancel);
        await bus.TouchInterruptAsync(high: null, cancel);
    }

    /// <summary>Four bytes of ASCII, padded with NUL.</summary>
    public Task<byte[]?> ProductIdAsync(CancellationToken cancel) =>
        ReadAsync(ProductIdRegister, ProductIdBytes, cancel);

    /// <summary>A blank configuration sums to zero too, so the checksum counts only with a resolution.</summary>
    public async Task<(bool ChecksumHolds, int Width, int Height)?> ConfigurationAsync(CancellationToken cancel)
    {
        var configuration = await ReadAsync(ConfigurationRegister, ConfigurationBytes, cancel);
        if (configuration is null)
        {
            return null;
        }

        var width = WordAt(configuration, WidthOffset);
        var height = WordAt(configuration, HeightOffset);
        var sumsToZero = (byte)configuration.Sum(value => value) == 0;
        return (sumsToZero && width > 0 && height > 0, width, height);
    }

    /// <summary>The first finger of a new report, if there is one.</summary>
    public async Task<(int X, int Y)?> PollAsync(CancellationToken cancel)
    {
        var reply = await ReadAsync(StatusRegister, count: 1, cancel);
        if (reply is not [var status] || (status & NewReportBit) == 0)
        {
            return null;
        }

        var fingers = status & FingerCountBits;
        var point = fingers > 0 ? await ReadAsync(FirstPointRegister, PointBytes, cancel) : null;

        // It makes no further report until the status is cleared.
        await WriteAsync(StatusRegister, 0, cancel);
        return point is null ? null : (WordAt(point, XOffset), WordAt(point, YOffset));
    }

    /// <summary>Only a reset wakes it again here.</summary>
    public async Task SleepAsync(CancellationToken cancel)
    {
        await bus.TouchInterruptAsync(high: false, cancel);
        await WriteAsync(CommandRegister, SleepCommand, cancel);
        await time.AtLeastAsync(FallingAsleep, cancel);
    }

    private static int WordAt(byte[] bytes, int offset) =>
        BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(offset));

    /// <summary>A register's number goes high byte first, unlike the words in it.</summary>
    private static byte[] Select(int register) => [(byte)(register >> 8), (byte)register];

    private Task<byte[]?> ReadAsync(int register, int count, CancellationToken cancel) =>
        bus.I2cAsync(address, Select(register), count, cancel);

    private Task<byte[]?> WriteAsync(int register, byte value, CancellationToken cancel) =>
        bus.I2cAsync(address, [.. Select(register), value], count: 0, cancel);
}
