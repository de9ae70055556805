namespace TestStation.Agent;

/// <summary>Makes a Linux board a panel controller. It only moves bytes and pins; timing and judgement stay with the station.</summary>
public sealed class PanelAgent : ScpiResponder, IDisposable
{
    private const int GridPeriod = 40;
    private static readonly (byte, byte, byte) White = (255, 255, 255),
        Black = (0, 0, 0);
    private readonly Board board;
    private IScreen? screen;
    private int columns,
        rows;

    public PanelAgent(BoardWiring wiring)
        : this(Board.Real(wiring)) { }

    internal PanelAgent(Board board)
        : base(new Lock(), $"TestStation,Panel controller,{Environment.MachineName},1")
    {
        this.board = board;
        var wiring = board.Wiring;
        Do("LINK:DSI", request =>
            Start(request, () =>
                new Framebuffer(
                    wiring.Framebuffer ?? throw NotWired("--framebuffer"),
                    board.FramebufferInfo,
                    columns,
                    rows
                )
            )
        );
        Do("LINK:SPI", request =>
            Start(request, () =>
                wiring.Spi is null
                    ? throw NotWired("--spi")
                    : new SpiScreen(
                        board,
                        columns,
                        rows,
                        request.Whole(2, 16, 18),
                        request.Whole(3, 1000, 100_000_000),
                        request.Whole(4, 1000, 100_000_000)
                    )
            )
        );
        Do("LINK:RELease", _ => Release());
        Do("PIN", Drive);
        Do("DCS:WRITe", request => Screen.Write(request.Bytes(0)));
        Ask("DCS:READ?", request =>
            Screen.Read((byte)request.Whole(0, 0, 255), request.Whole(1, 1, 64)) is { } read ? Hex(read) : "UNAVAILABLE"
        );
        Do("PATTern:FILL", request =>
        {
            var colour = (
                (byte)request.Whole(0, 0, 255),
                (byte)request.Whole(1, 0, 255),
                (byte)request.Whole(2, 0, 255)
            );
            Screen.Show((_, _) => colour);
        });
        Do("PATTern:GRID", _ =>
            Screen.Show(
                (column, row) =>
                    column % GridPeriod == GridPeriod / 2 && row % GridPeriod == GridPeriod / 2 ? White : Black
            )
        );
        Do("PATTern:TARGet", request =>
        {
            var (x, y, radius) = (
                request.Whole(0, 0, columns),
                request.Whole(1, 0, rows),
                Math.Min(columns, rows) / 18.0
            );
            Screen.Show(
                (column, row) => double.Hypot(column - x, row - y) / radius is < 0.25 or (> 0.8 and < 1) ? White : Black
            );
        });
        // Linux fixes a bus's clock in its device tree.
        Do("I2C:CLOCk", request => request.Number(0, 1e4, 1e6));
        Ask("I2C:TRANsfer?", request => Transfer(request.Whole(0, 0, 127), request.Bytes(1), request.Whole(2, 0, 256)));
        try
        {
            Blank();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Every run begins with a release, which tells the station.
        }
    }

    private IScreen Screen => screen ?? throw ScpiException.Conflict;

    /// <summary>Takes the pins low, since a signal into an unpowered module feeds it through its inputs.</summary>
    public void Dispose()
    {
        if (board.Gpio.IsValueCreated)
        {
            Release();
            board.Gpio.Value.Dispose();
        }
        screen?.Dispose();
    }

    private static string Hex(byte[] bytes) => $"\"{Convert.ToHexString(bytes)}\"";

    private static IOException NotWired(string option) => new($"not wired; start the agent with {option}");

    private void Do(string header, Action<Request> run) => Ask(header, request =>
        {
            run(request);
            return null;
        });

    // Whatever the board's drivers throw goes to the station, which is where someone is looking.
    private void Ask(string header, Func<Request, string?> run) => Query(header, request =>
        {
            try
            {
                return run(request);
            }
            catch (Exception e) when (e is not ScpiException)
            {
                throw new ScpiException(
                    -240,
                    string.Concat(e.Message.Select(c => c is < ' ' or > '~' or '"' ? ' ' : c))
                );
            }
        });

    private void Start(Request request, Func<IScreen> open)
    {
        screen?.Dispose();
        (screen, columns, rows) = (null, request.Whole(0, 1, 8192), request.Whole(1, 1, 8192));
        screen = open();
    }

    private void Release()
    {
        screen?.Dispose();
        screen = null;
        var wiring = board.Wiring;
        foreach (
            var pin in new[]
            {
                wiring.ResetPin,
                wiring.DataCommandPin,
                wiring.TouchResetPin,
                wiring.TouchInterruptPin,
                wiring.SideLightPin,
            }.OfType<int>()
        )
        {
            board.Drive(pin, false);
        }
        Blank();
    }

    /// <summary>The kernel switches the display on at boot, and would drive the lanes into an unpowered module.</summary>
    private void Blank()
    {
        if (board.Wiring.Framebuffer is { } path)
        {
            board.Blank(path);
        }
    }

    private void Drive(Request request)
    {
        var wiring = board.Wiring;
        var pin = request.Word(0) switch
        {
            // Where the kernel drives the panel, it owns the reset line too.
            "RESET" => wiring.ResetPin ?? (wiring.Framebuffer is null ? throw NotWired("--reset-pin") : (int?)null),
            "SIDELIGHT" => wiring.SideLightPin ?? throw NotWired("--side-light-pin"),
            "TOUCHRESET" => wiring.TouchResetPin ?? throw NotWired("--touch-reset-pin"),
            "TOUCHINT" => wiring.TouchInterruptPin ?? throw NotWired("--touch-int-pin"),
            _ => throw ScpiException.IllegalValue,
        };
        if (pin is int line)
        {
            board.Drive(line, request.Word(1) == "Z" ? null : request.Switch(1));
        }
    }

    private string Transfer(int address, byte[] written, int count)
    {
        using var device = board.Wiring.I2cBus is null ? throw NotWired("--i2c") : board.I2c(address);
        var read = new byte[count];
        try
        {
            (count == 0 ? () => device.Write(written) : (Action)(() => device.WriteRead(written, read)))();
            return Hex(read);
        }
        // ENXIO and EREMOTEIO mean that nobody acknowledged, which is the module's doing. Any other error is the board's.
        catch (IOException e)
            when (e.Message.StartsWith("Error 6 ", StringComparison.Ordinal)
                || e.Message.StartsWith("Error 121 ", StringComparison.Ordinal)
            )
        {
            return "NACK";
        }
    }
}
