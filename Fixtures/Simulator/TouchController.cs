using System.Text;

namespace TestStation.Simulator;

/// <summary>A GT911's registers and address selection, and a finger that goes to whatever target is shown.</summary>
internal sealed class TouchController
{
    private const int Base = 0x8040,
        Configuration = 0x8047,
        Checksum = 0x80FF,
        ProductId = 0x8140,
        Status = 0x814E;
    private readonly byte[] registers = new byte[0x180];
    private readonly bool dead;
    private readonly Random random;
    private readonly TimeProvider time;
    private bool powered,
        resetHigh;
    private int? address;
    private long releasedAt;

    public TouchController(ModuleModel model, bool dead, Random random, TimeProvider time)
    {
        (this.dead, this.random, this.time) = (dead, random, time);
        Store(ProductId, [.. Encoding.ASCII.GetBytes(model.Touch!.ProductId.PadRight(4, '\0')), 0x60, 0x10]);
        Store(Configuration, [0x41, .. Word(model.Columns), .. Word(model.Rows), 5, 0x0D]);
        Store(Checksum, [(byte)-registers[(Configuration - Base)..(Checksum - Base)].Sum(value => value)]);
    }

    public bool IsAsleep { get; private set; }

    /// <summary>None while the host leaves the pin alone.</summary>
    public bool? Interrupt { get; set; }

    public void Power(bool on) => (powered, address) = (on, on ? address : null);

    public void ResetPin(bool high)
    {
        if (high != resetHigh)
        {
            (resetHigh, IsAsleep, releasedAt) = (high, false, time.GetTimestamp());
            address = high && powered && Interrupt is bool level ? (level ? 0x14 : 0x5D) : null;
            Store(Status, [0]);
        }
    }

    public void Press(int column, int row)
    {
        if (!dead)
        {
            Store(Status, [0x81, 0, .. Word(column + random.Next(-8, 9)), .. Word(row + random.Next(-8, 9)), 30, 0, 0]);
        }
    }

    /// <summary>Nothing, where it does not acknowledge.</summary>
    public byte[]? Transfer(int to, byte[] written, int count)
    {
        var register = written.Length >= 2 ? written[0] << 8 | written[1] : 0;
        if (
            to != address
            || IsAsleep
            || time.GetElapsedTime(releasedAt) < TimeSpan.FromMilliseconds(50)
            || register < Base
            || register + Math.Max(count, written.Length) > Base + registers.Length
        )
        {
            return null;
        }
        Store(register, written[2..]);
        IsAsleep = register == Base && written is [_, _, 0x05] && Interrupt == false;
        return registers[(register - Base)..(register - Base + count)];
    }

    private static byte[] Word(int value) => [(byte)Math.Max(value, 0), (byte)(Math.Max(value, 0) >> 8)];

    private void Store(int register, byte[] bytes) => bytes.CopyTo(registers, register - Base);
}
