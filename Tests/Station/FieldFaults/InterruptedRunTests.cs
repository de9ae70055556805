using TestStation.Sequencer;
using TestStation.Simulator;

namespace TestStation.Station.Tests;

/// <summary>However a run is cut short, power goes off.</summary>
[Platform("Linux")]
public class InterruptedRunTests : StationFixture
{
    [TestCase("touch the mark", Fault.TouchDead)]
    [TestCase("could hide", Fault.CoveringDust)]
    [TestCase("components", null)]
    [TestCase("defects", null)]
    public async Task A_stop_at_any_prompt_leaves_all_outputs_off(string question, Fault? fault)
    {
        var person = new StoppingOperator(question, Station.Nest);

        var run = await Station.TestAsync(QuickModule.Request("SN1", fault) with { Operator = person });

        Assert.That(run.Summary.Verdict, Is.EqualTo(Verdict.Aborted));
        Assert.That(run.Result.OutputsOff, Is.True);
        Assert.That(QuickModule.BenchIn(Station).AnyOutputOn, Is.False);
    }

    [Test]
    public async Task A_set_up_that_breaks_after_power_is_on_is_undone()
    {
        bool IsOn(Recipe recipe) => Station.Nest.Bench.OpenFor(recipe).Simulator!.AnyOutputOn;

        var wasOn = false;
        var registry = Station.Get<PluginHost>().Registry;
        registry.AddStep(new StepSignature("broken"), step =>
        {
            wasOn = IsOn(step.Recipe);
            throw new InvalidOperationException("It breaks.");
        });
        var yaml = $"include: {Parts.Small}.yaml\nextraSteps: [{{ after: power-up, step: broken }}]";
        var recipe = Station.Get<RecipeCatalog>().Load(Data.Write("own.yaml", yaml));

        var run = await Station.TestAsync(StationUnderTest.Request(recipe, "SN1"));

        Assert.That(run.Summary.Verdict, Is.EqualTo(Verdict.Error));
        Assert.That(wasOn, Is.True);
        Assert.That(IsOn(recipe), Is.False);
    }

    /// <summary>Presses Stop when asked one thing, and agrees to all else.</summary>
    private sealed class StoppingOperator(string stopsAt, Nest nest) : IOperatorDialog
    {
        public void Tell(Message instruction) { }

        public async Task<bool> AskAsync(Message question, CancellationToken cancel)
        {
            if (question.English.Contains(stopsAt, StringComparison.Ordinal))
            {
                nest.Stop(new StopRequest("test", Why: null));
                await Task.Delay(Timeout.Infinite, cancel);
            }

            return true;
        }

        public Task<bool> WipeAsync(Message reason, CancellationToken cancel) => AskAsync(reason, cancel);

        public async Task<IReadOnlyList<Defect>> EnterDefectsAsync(
            IReadOnlyList<DefectKind> kinds,
            CancellationToken cancel
        )
        {
            await AskAsync(Message.Term("defects"), cancel);
            return [];
        }
    }
}
