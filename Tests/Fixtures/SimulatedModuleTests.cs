using TestStation.Simulator;
using TestStation.Station;

namespace TestStation.Fixtures.Tests;

public class SimulatedModuleTests
{
    private const string Proper = "io vci 6 reset 121 sleep-out 6 on";

    private static SimulatedModule After(string story)
    {
        var time = new SteppingTime();
        var module = new SimulatedModule(Simulation.ModelOf(Parts.Recipe(Parts.Bare)), 1, null, [], time);
        foreach (var word in story.Split(' '))
        {
            (
                word switch
                {
                    "io" => () => module.Apply(0, 1.8),
                    "vci" => () => module.Apply(1, 3.3),
                    "overload" => () => module.Apply(0, 3.4),
                    "off" => () => Array.ForEach([1, 0], rail => module.Apply(rail, 0)),
                    "reset" => () => Array.ForEach([false, true], module.Display.ResetPin),
                    "page" => () => module.Display.Write([0xFF, 0x98, 0x81, 0x01]),
                    "mode" => () => module.Display.Write([0x36, 0]),
                    "sleep-out" => () => module.Display.Write([0x11]),
                    "on" => () => module.Display.Write([0x29]),
                    _ => (Action)(() => time.Advance(double.Parse(word))),
                }
            )();
        }
        return module;
    }

    [TestCase(Proper, true)]
    [TestCase("vci io off " + Proper, true)]
    [TestCase("vci io 6 reset 121 sleep-out 6 on", false)]
    [TestCase("io vci reset 121 sleep-out 6 on", false)]
    [TestCase("io vci 200 sleep-out 6 on", false)]
    [TestCase("io vci 6 reset 4 mode 121 sleep-out 6 on", false)]
    [TestCase("io vci 6 reset 119 sleep-out 6 on", false)]
    [TestCase("io vci 6 reset 121 on", false)]
    [TestCase("io vci 6 reset 121 page sleep-out 6 on", false)]
    [TestCase("overload off " + Proper, false)]
    public void Only_a_proper_start_lights_the_module(string story, bool lit) =>
        Assert.That(After(story).ShowsPicture, Is.EqualTo(lit));

    [Test]
    public void The_power_mode_and_the_identity_are_each_on_their_own_page()
    {
        var display = After(Proper).Display;
        Assert.That((display.Read(0x0A, 1)[0], display.Read(0x00, 1)[0]), Is.EqualTo(((byte)0x9C, (byte)0)));
        display.Write([0xFF, 0x98, 0x81, 0x01]);
        Assert.That((display.Read(0x0A, 1)[0], display.Read(0x00, 1)[0]), Is.EqualTo(((byte)0, (byte)0x98)));
    }

    [Test]
    public void The_same_seed_gives_the_same_frames()
    {
        byte[] White(int seed)
        {
            using var studio = new Studio(Parts.SmallTouch());
            return studio.Pixels(seed, [])[Pattern.White];
        }
        Assert.That((White(1).SequenceEqual(White(1)), White(1).SequenceEqual(White(2))), Is.EqualTo((true, false)));
    }
}
