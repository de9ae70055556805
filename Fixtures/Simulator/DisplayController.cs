namespace TestStation.Simulator;

/// <summary>The module's driver chip: reset timing, register pages and the DCS power modes.</summary>
internal sealed class DisplayController(IdentityModel identity, bool wrongId, TimeProvider time)
{
    private const byte SoftReset = 0x01,
        PowerMode = 0x0A,
        SleepIn = 0x10,
        SleepOut = 0x11,
        DisplayOff = 0x28,
        DisplayOn = 0x29;
    private static readonly TimeSpan PowerToReset = TimeSpan.FromMilliseconds(5),
        ToCommands = TimeSpan.FromMilliseconds(5),
        ToSleepOut = TimeSpan.FromMilliseconds(120);
    private long? poweredAt,
        releasedAt;
    private long wokenAt;
    private bool resetHigh,
        hung,
        onIdPage,
        displayOn;

    public bool IsAwake { get; private set; }

    public bool IsRunning => IsAwake && displayOn;

    private bool Listens => releasedAt is not null && !hung;

    public void Power(bool on)
    {
        if (on != poweredAt is not null)
        {
            poweredAt = on ? time.GetTimestamp() : null;
            Restart(released: false);
        }
    }

    /// <summary>Only a rising edge on a module that has had time to power up starts it.</summary>
    public void ResetPin(bool high)
    {
        if (high != resetHigh)
        {
            resetHigh = high;
            Restart(high && poweredAt is long since && time.GetElapsedTime(since) >= PowerToReset);
        }
    }

    public void Write(byte[] command)
    {
        if (!Heard())
        {
            return;
        }
        if (command.AsSpan().SequenceEqual(identity.Select) || command.AsSpan().SequenceEqual(identity.Deselect))
        {
            onIdPage = command.AsSpan().SequenceEqual(identity.Select);
            return;
        }
        switch (onIdPage ? 0 : command[0])
        {
            case SoftReset:
                Restart(released: true);
                break;
            case SleepOut when time.GetElapsedTime(releasedAt!.Value) < ToSleepOut:
                hung = true;
                break;
            case SleepOut:
                (IsAwake, wokenAt) = (true, time.GetTimestamp());
                break;
            case SleepIn:
                IsAwake = false;
                break;
            case DisplayOn or DisplayOff:
                displayOn = command[0] == DisplayOn;
                break;
        }
    }

    /// <summary>A chip that does not answer leaves the bus at zero.</summary>
    public byte[] Read(byte register, int count)
    {
        var each = identity.Value.Length / identity.Registers.Length;
        IEnumerable<byte> answer =
            !Heard() ? []
            : onIdPage == identity.Select is not null && Array.IndexOf(identity.Registers, register) is >= 0 and var at
                ? identity.Value.Skip(at * each).Take(each).Select(value => (byte)(wrongId ? value ^ 0x11 : value))
            : register == PowerMode && !onIdPage ? [(byte)(0x08 | (IsAwake ? 0x90 : 0) | (displayOn ? 0x04 : 0))]
            : [];
        return [.. answer.Concat(new byte[count]).Take(count)];
    }

    private bool Heard()
    {
        if (
            Listens
            && (
                time.GetElapsedTime(releasedAt!.Value) < ToCommands
                || (IsAwake && time.GetElapsedTime(wokenAt) < ToCommands)
            )
        )
        {
            (hung, IsAwake) = (true, false);
        }
        return Listens;
    }

    private void Restart(bool released) =>
        (releasedAt, hung, onIdPage, IsAwake, displayOn) = (
            released ? time.GetTimestamp() : null,
            false,
            false,
            false,
            false
        );
}
