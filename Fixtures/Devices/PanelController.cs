namespace TestStation.Devices;

/// <summary>The board or pattern generator that drives the module's link and control pins.</summary>
/// <remarks>One whose profile has no words for the link, reset or commands is taken to bring the module up by itself.</remarks>
public sealed class PanelController
{
    private readonly Instrument instrument;

    internal PanelController(Instrument instrument) => this.instrument = instrument;

    public Task StartDsiAsync(
        int columns,
        int rows,
        int bits,
        int lanes,
        double laneRateMbps,
        (int Sync, int Back, int Front) horizontal,
        (int Sync, int Back, int Front) vertical,
        CancellationToken cancel
    ) =>
        instrument.DoIfAbleAsync(
            "dsi",
            cancel,
            ("columns", columns),
            ("rows", rows),
            ("bits", bits),
            ("lanes", lanes),
            ("laneRate", laneRateMbps * 1e6),
            ("hSync", horizontal.Sync),
            ("hBack", horizontal.Back),
            ("hFront", horizontal.Front),
            ("vSync", vertical.Sync),
            ("vBack", vertical.Back),
            ("vFront", vertical.Front)
        );

    public Task StartSpiAsync(
        int columns,
        int rows,
        int bits,
        double writeClockMHz,
        double readClockMHz,
        CancellationToken cancel
    ) =>
        instrument.DoIfAbleAsync(
            "spi",
            cancel,
            ("columns", columns),
            ("rows", rows),
            ("bits", bits),
            ("writeClock", writeClockMHz * 1e6),
            ("readClock", readClockMHz * 1e6)
        );

    /// <summary>Stops the link and takes every pin low, since a signal into an unpowered module feeds it through its inputs.</summary>
    public Task ReleaseAsync(CancellationToken cancel) => instrument.DoAsync("release", cancel);

    public Task ResetPinAsync(bool high, CancellationToken cancel) =>
        instrument.DoIfAbleAsync("reset", cancel, ("level", high));

    public Task SideLightAsync(bool on, CancellationToken cancel) =>
        instrument.DoAsync("sideLight", cancel, ("level", on));

    public Task WriteAsync(byte[] command, CancellationToken cancel) =>
        instrument.DoIfAbleAsync("write", cancel, ("bytes", command));

    public Task<bool> CanAsync(string operation, CancellationToken cancel) => instrument.CanAsync(operation, cancel);

    /// <returns>None, where this link cannot read the controller back.</returns>
    public async Task<byte[]?> ReadAsync(byte register, int count, CancellationToken cancel) =>
        await instrument.CanAsync("read", cancel)
        && await instrument.AskAsync("read", cancel, ("register", register), ("count", count))
            is { Reply: not "UNAVAILABLE" } answer
            ? Bytes(answer, count)
            : null;

    /// <summary>By name where the generator has its patterns stored, else by levels.</summary>
    public async Task FillAsync(string pattern, byte red, byte green, byte blue, CancellationToken cancel) =>
        await instrument.DoAsync(
            await instrument.CanAsync(pattern, cancel) ? pattern : "fill",
            cancel,
            ("red", red),
            ("green", green),
            ("blue", blue)
        );

    /// <summary>On black, one white pixel at every column and row that is 20 modulo 40.</summary>
    public Task GridAsync(CancellationToken cancel) => instrument.DoAsync("grid", cancel);

    /// <summary>A mark for the operator to touch.</summary>
    public Task TargetAsync(int column, int row, CancellationToken cancel) =>
        instrument.DoAsync("target", cancel, ("column", column), ("row", row));

    internal Task TouchResetAsync(bool high, CancellationToken cancel) =>
        instrument.DoAsync("touchReset", cancel, ("level", high));

    /// <param name="high">None leaves the pin to the touch controller.</param>
    internal Task TouchInterruptAsync(bool? high, CancellationToken cancel) =>
        instrument.DoAsync("touchInterrupt", cancel, ("level", (object?)high ?? "Z"));

    internal Task I2cClockAsync(double kHz, CancellationToken cancel) =>
        instrument.DoAsync("i2cClock", cancel, ("hertz", kHz * 1000));

    /// <summary>Writes, then reads. Nothing, if no device acknowledged.</summary>
    internal async Task<byte[]?> I2cAsync(int address, byte[] write, int count, CancellationToken cancel)
    {
        var answer = await instrument.AskAsync("i2c", cancel, ("address", address), ("bytes", write), ("count", count));
        return answer.Reply == "NACK" ? null : Bytes(answer, count);
    }

    private byte[] Bytes((string Query, string Reply) answer, int count)
    {
        var hex = answer.Reply.Trim('"');
        return hex.Length == 2 * count && hex.All(char.IsAsciiHexDigit)
            ? Convert.FromHexString(hex)
            : throw instrument.Session.Fault($"did not answer '{answer.Query}' with {count} bytes in hex");
    }
}
