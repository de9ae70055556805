using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using TestStation.Agent;
using TestStation.Visa;

namespace TestStation.Station;

internal static class AgentCommand
{
    private const string TokenVariable = "TESTSTATION_AGENT_TOKEN";
    private const int ShortestToken = 16;

    public static Command Build(Cli cli)
    {
        static Option<int?> Pin(string name, string what) =>
            new(name) { Description = $"The GPIO line of {what}.", HelpName = "line" };
        Option<string> listen = new("--listen")
        {
            Description = $"Any but a loopback address needs a token in {TokenVariable}.",
            HelpName = "address:port",
            DefaultValueFactory = _ => "127.0.0.1:5025",
        };
        Option<string> framebuffer = new("--framebuffer")
        {
            Description = "For a DSI panel that the kernel drives, such as /dev/fb0.",
            HelpName = "device",
        };
        Option<string> spi = new("--spi")
        {
            Description = "An ST7789's spidev bus and chip select, such as 0.0.",
            HelpName = "bus.select",
        };
        Option<int?> i2c = new("--i2c") { Description = "A GT911's bus.", HelpName = "bus" };
        var (dc, reset, light) = (
            Pin("--dc-pin", "data/command"),
            Pin("--reset-pin", "the display's reset"),
            Pin("--side-light-pin", "the side light")
        );
        var (touchReset, touchInterrupt) = (
            Pin("--touch-reset-pin", "the touch controller's reset"),
            Pin("--touch-int-pin", "the touch controller's INT")
        );
        return cli.Define(
            "agent",
            "Make this Linux board the panel controller.",
            async call =>
            {
                var token = Environment.GetEnvironmentVariable(TokenVariable) is { Length: > 0 } given ? given : null;
                var at = Address(call.Get(listen)!, token);
                var wiring = new BoardWiring
                {
                    Framebuffer = call.Get(framebuffer),
                    Spi = call.Get(spi)?.Split('.') switch
                    {
                        null when call.Get(framebuffer) is null => throw new InputException(
                            "Say how the panel is driven: --framebuffer or --spi"
                        ),
                        null => null,
                        [var bus, var select]
                            when int.TryParse(bus, out var b) && int.TryParse(select, out var s) && b >= 0 && s >= 0 =>
                            (b, s),
                        _ => throw new InputException("--spi takes the two numbers of /dev/spidevB.S, such as 0.0"),
                    },
                    I2cBus = call.Get(i2c),
                    DataCommandPin = call.Get(dc),
                    ResetPin = call.Get(reset),
                    SideLightPin = call.Get(light),
                    TouchResetPin = call.Get(touchReset),
                    TouchInterruptPin = call.Get(touchInterrupt),
                };
                using var agent = new PanelAgent(Checked(wiring));
                using var server = Listen(agent, at, token);
                call.Terminal.Streams.Output.WriteLine(
                    JsonSerializer.Serialize(new { instruments = new { panel = server.Resource } })
                );
                await Task.Delay(Timeout.Infinite, call.TakeOverStopping())
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                return Exit.Done;
            },
            listen,
            framebuffer,
            spi,
            i2c,
            dc,
            reset,
            light,
            touchReset,
            touchInterrupt
        );
    }

    internal static IPEndPoint Address(string text, string? token) =>
        !IPEndPoint.TryParse(text, out var at) || !text.Contains(':')
            ? throw new InputException(
                $"--listen takes an address and a port, such as 127.0.0.1:5025, not '{Names.Shorten(text)}'"
            )
        : token is not null && (token.Length < ShortestToken || token.Any(c => c is <= ' ' or > '~'))
            ? throw new InputException(
                $"{TokenVariable} must be at least {ShortestToken} ASCII characters without spaces"
            )
        : token is null && !IPAddress.IsLoopback(at.Address)
            ? throw new InputException(
                $"Anyone on the network could drive the module; set {TokenVariable}, and give the station the same as bench.links.panel.token"
            )
        : at;

    /// <summary>The station resets the module after the link has started, which would wipe what the kernel has just sent.</summary>
    internal static BoardWiring Checked(BoardWiring wiring) =>
        wiring is { Framebuffer: not null, ResetPin: not null }
            ? throw new InputException(
                "--reset-pin with --framebuffer would leave the panel dark; give the reset line to the kernel's panel overlay"
            )
            : wiring;

    private static LineServer Listen(PanelAgent agent, IPEndPoint at, string? token)
    {
        try
        {
            return new LineServer(agent.Answer, at, token);
        }
        catch (SocketException e)
        {
            throw new BenchException($"The agent cannot listen on {at}: {e.Message}", e);
        }
    }
}
