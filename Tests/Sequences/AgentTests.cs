using TestStation.Agent;
using TestStation.Devices;
using TestStation.Simulator;
using TestStation.Station;
using TestStation.Visa;

namespace TestStation.Sequences.Tests;

[Parallelizable(ParallelScope.Children)]
public class AgentTests
{
    private const string Token = "correct-horse-battery";

    private static async Task<RunResult> TestThroughAsync(
        SimulatedRig rig,
        Board board,
        string? token = Token,
        Recipe? recipe = null
    )
    {
        using var agent = new PanelAgent(board);
        using var server = new LineServer(agent.Answer, password: Token);
        rig.Rewire(settings =>
            settings with
            {
                Instruments = new(settings.Instruments) { [Roles.Panel] = server.Resource },
                Links = new() { [Roles.Panel] = new() { Token = token } },
            }
        );
        return await rig.TestAsync(plain => plain with { Recipe = recipe ?? plain.Recipe });
    }

    [TestCase(null, Verdict.Pass)]
    [TestCase(Fault.WrongId, Verdict.Fail)]
    public async Task An_ST7789_is_tested_through_SPI(Fault? fault, Verdict verdict)
    {
        using var rig = new SimulatedRig(Parts.Recipe(), fault);
        var result = await TestThroughAsync(
            rig,
            new SimulatedBuses(rig.Simulator.Nest).BoardFor(new() { Spi = (0, 0) })
        );
        Assert.That(
            (result.Verdict, result.Measurements.Single(measurement => measurement.Name == "controller-id").Shown),
            Is.EqualTo((verdict, fault is null ? "0x858552" : "0x949443")),
            result.Reason
        );
    }

    [Test]
    public async Task A_DSI_panel_with_touch_is_tested_through_a_framebuffer_and_passes_unread_only_if_the_recipe_allows()
    {
        const int Stride = 4 * 160 + 64;
        using var folder = new Scratch();
        using var rig = new SimulatedRig(Parts.SmallTouch());
        var (nest, framebuffer) = (rig.Simulator.Nest, folder.Write("fb0", ""));
        Array.ForEach([("virtual_size", "160,200\n"), ("bits_per_pixel", "32\n"), ("stride", $"{Stride}\n")], file =>
            folder.Write(file.Item1, file.Item2)
        );
        Board NewBoard()
        {
            var buses = new SimulatedBuses(nest);
            // The kernel's panel driver starts the display, and the finger goes to the middle of whatever is lit on black.
            buses.Released = () => Array.ForEach([(byte)0x11, (byte)0x29], command =>
                {
                    Thread.Sleep(125);
                    nest.Module.Display.Write([command]);
                });
            nest.Refresh = () =>
            {
                var picture = File.ReadAllBytes(framebuffer);
                buses.Show(
                    (column, row) =>
                        [.. new[] { 2, 1, 0 }.Select(channel => (int)picture[row * Stride + 4 * column + channel])]
                );
                if (
                    Enumerable.Range(0, 160 * 200).Where(i => picture[i / 160 * Stride + 4 * (i % 160)] > 0).ToList() is
                    { Count: > 50 and < 500 } lit
                )
                {
                    nest.Module.Touch!.Press((int)lit.Average(i => i % 160), (int)lit.Average(i => i / 160));
                }
            };
            return buses.BoardFor(new() { Framebuffer = framebuffer, I2cBus = 1 }, folder.Root);
        }
        Assert.That(
            (await TestThroughAsync(rig, NewBoard())).Errors.Single(),
            Does.Contain("Not checked").And.Contain("mayPassUnread")
        );
        var allowed = await TestThroughAsync(
            rig,
            NewBoard(),
            recipe: Parts.SmallTouch("controller: { mayPassUnread: true }")
        );
        Assert.That(allowed.Verdict, Is.EqualTo(Verdict.Pass), allowed.Reason);
        Assert.That(allowed.Warnings, Has.Exactly(2).StartsWith("Not checked: Controller"));
        Assert.That(
            allowed.Measurements.Select(measurement => measurement.Name),
            Does.Contain("touch-checksum").And.Not.Contain("controller-id")
        );
        folder.Write("bits_per_pixel", "16\n");
        Assert.That((await TestThroughAsync(rig, NewBoard())).Reason, Does.Contain("too few for 256 grey levels"));
    }

    [TestCase(null)]
    [TestCase("not-the-right-token")]
    public async Task Without_the_token_nothing_is_done_and_no_token_is_logged(string? token)
    {
        using var rig = new SimulatedRig(Parts.Recipe());
        var board = new SimulatedBuses(rig.Simulator.Nest).BoardFor(new() { Spi = (0, 0) });
        var result = await TestThroughAsync(rig, board, token);
        Assert.That((result.Verdict, board.Gpio.IsValueCreated), Is.EqualTo((Verdict.Error, false)));
        Assert.That(result.WireLog, Does.Contain("panel").And.Not.Contain("token"));
    }

    [Test]
    public void The_framebuffer_is_blanked_at_start_up_and_on_every_release()
    {
        List<string> blanked = [];
        using var agent = new PanelAgent(Board.Real(new() { Framebuffer = "fb" }) with { Blank = blanked.Add });
        agent.Answer("LINK:REL;LINK:REL");
        Assert.That(blanked, Is.EqualTo(new[] { "fb", "fb", "fb" }));
    }

    [Test]
    public void A_reset_pin_is_refused_with_a_framebuffer() =>
        Assert.That(
            () => AgentCommand.Checked(new() { Framebuffer = "fb", ResetPin = 24 }),
            Throws.TypeOf<InputException>().With.Message.Contains("overlay")
        );

    [Test]
    public void Only_loopback_is_served_without_a_token()
    {
        Assert.That(AgentCommand.Address("127.0.0.1:5025", null).Port, Is.EqualTo(5025));
        Assert.That(
            () => AgentCommand.Address("0.0.0.0:5025", null),
            Throws.TypeOf<InputException>().With.Message.Contains("TESTSTATION_AGENT_TOKEN")
        );
        Assert.That(() => AgentCommand.Address("0.0.0.0:5025", "short"), Throws.TypeOf<InputException>());
    }
}
