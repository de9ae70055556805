using System.Buffers.Binary;
using System.Text;

namespace TestStation.Simulator;

/// <summary>A GT911's registers and address selection, and a finger that goes to whatever target is shown.</summary>
internal sealed class TouchController
{
    private const int AddressWithInterruptHigh = 0x14;
    private const int AddressWithInterruptLow = 0x5D;

    private const int FirstRegister = 0x8040;
    private const int RegisterCount = 0x180;
    private const int CommandRegister = 0x8040;
    private const int ConfigurationRegister = 0x8047;
    private const int ChecksumRegister = 0x80FF;
    private const int ProductIdRegister = 0x8140;
    private const int StatusRegister = 0x814E;

    // What its registers hold.
    private const int ProductIdBytes = 4;
    private const int FirmwareVersion = 0x1060;
    private const byte ConfigurationVersion = 0x41;
    private const byte MostFingers = 5;
    private const byte ModuleSwitch = 0x0D;
    private const byte SleepCommand = 0x05;
    private const byte NewReportOfOneFinger = 0x81;
    private const byte TrackId = 0;
    private const int FingerSize = 30;
    private const byte Reserved = 0;

    /// <summary>The most pixels by which the finger misses its target, across and down.</summary>
    private const int LargestMiss = 8;

    private static readonly TimeSpan StartUp = TimeSpan.FromMilliseconds(50);

    private readonly byte[] registers = new byte[RegisterCount];
    private readonly bool dead;
    private readonly Random random;
    private readonly TimeProvider time;
    private bool powered;
    private bool resetHigh;
    private long resetChangedAt;

    /// <summary>None until a reset has chosen one.</summary>
    private int? address;

    /// <param name="dead">It answers on the bus, but senses no finger.</param>
    public TouchController(ModuleModel model, bool dead, Random random, TimeProvider time)
    {
        this.dead = dead;
        this.random = random;
        this.time = time;

        var productId = Encoding.ASCII.GetBytes(model.Touch!.ProductId.PadRight(ProductIdBytes, '\0'));
        Store(ProductIdRegister, [.. productId, .. Word(FirmwareVersion)]);

        byte[] configuration =
        [
            ConfigurationVersion,
            .. Word(model.Columns),
            .. Word(model.Rows),
            MostFingers,
            ModuleSwitch,
        ];
        Store(ConfigurationRegister, configuration);
        Store(ChecksumRegister, [(byte)-configuration.Sum(value => value)]);
    }

    public bool IsAsleep { get; private set; }

    /// <summary>None while the host leaves the pin alone.</summary>
    public bool? Interrupt { get; set; }

    public void Power(bool on)
    {
        powered = on;
        if (!on)
        {
            address = null;
        }
    }

    public void ResetPin(bool high)
    {
        if (high == resetHigh)
        {
            return;
        }

        resetHigh = high;
        resetChangedAt = time.GetTimestamp();
        IsAsleep = false;
        address = high && powered ? AddressChosenByInterrupt() : null;
        Store(StatusRegister, [0]);
    }

    public void Press(int column, int row)
    {
        if (dead)
        {
            return;
        }

        var x = Near(column);
        var y = Near(row);
        Store(StatusRegister, [NewReportOfOneFinger, TrackId, .. Word(x), .. Word(y), .. Word(FingerSize), Reserved]);
    }

    /// <param name="written">A register's number, high byte first, and then anything to store there.</param>
    /// <returns>Nothing, where it does not acknowledge.</returns>
    public byte[]? Transfer(int to, byte[] written, int count)
    {
        if (!ListensAt(to) || !BinaryPrimitives.TryReadUInt16BigEndian(written, out var register))
        {
            return null;
        }

        var offset = register - FirstRegister;
        if (offset < 0 || offset + Math.Max(count, written.Length) > RegisterCount)
        {
            return null;
        }

        var data = written[sizeof(ushort)..];
        Store(register, data);
        IsAsleep = register == CommandRegister && data is [SleepCommand] && Interrupt == false;
        return registers[offset..(offset + count)];
    }

    /// <summary>Low byte first.</summary>
    private static byte[] Word(int value) => [(byte)value, (byte)(value >> 8)];

    private int Near(int target) => Math.Max(target + random.Next(-LargestMiss, LargestMiss + 1), 0);

    private int? AddressChosenByInterrupt() =>
        Interrupt switch
        {
            true => AddressWithInterruptHigh,
            false => AddressWithInterruptLow,
            null => null,
        };

    private bool ListensAt(int to) => to == address && !IsAsleep && time.GetElapsedTime(resetChangedAt) >= StartUp;

    private void Store(int register, byte[] bytes) => bytes.CopyTo(registers, register - FirstRegister);
}
