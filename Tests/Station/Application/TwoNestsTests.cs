using TestStation.Records;
using TestStation.Sequencer;

namespace TestStation.Station.Tests;

/// <summary>A nest keeps nothing in the services that it shares with another.</summary>
public class TwoNestsTests : StationFixture
{
    [Test]
    public async Task Two_nests_run_at_once_with_their_own_state_and_stopping_one_leaves_the_other()
    {
        using var shutdown = new CancellationTokenSource();
        await using var left = Station.Get<NestFactory>().Create(simulate: true, shutdown.Token);
        await using var right = Station.Get<NestFactory>().Create(simulate: true, shutdown.Token);
        try
        {
            await StopLeftAndFinishRightAsync(left, right);
        }
        finally
        {
            // After a failed assertion, a nest would wait for its operator for ever.
            await shutdown.CancelAsync();
        }
    }

    private static bool IsPowered(Nest nest) => nest.Bench.OpenFor(Parts.Recipe()).Simulator!.AnyOutputOn;

    private static void AssertUnderWay(Nest nest, string serial)
    {
        Assert.That(nest.State.Activity, Is.EqualTo(Activity.Testing));
        Assert.That(nest.State.Serial, Is.EqualTo(serial));
        Assert.That(nest.State.Power, Is.EqualTo(Power.On));
        Assert.That(IsPowered(nest), Is.True);
    }

    private static void AssertEnded(Nest nest, string serial, Verdict verdict)
    {
        Assert.That(nest.State.IsIdle, Is.True);
        Assert.That(nest.State.Tested!.Run.Summary.Serial, Is.EqualTo(serial));
        Assert.That(nest.State.Tested.Verdict, Is.EqualTo(verdict));
        Assert.That(nest.State.Power, Is.EqualTo(Power.Off));
        Assert.That(IsPowered(nest), Is.False);
    }

    private async Task StopLeftAndFinishRightAsync(Nest left, Nest right)
    {
        var leftOperator = new WaitingOperator();
        var rightOperator = new WaitingOperator();
        var leftRun = TestAsync(left, "LEFT", leftOperator);
        await Eventually.TrueAsync(() => leftOperator.IsAsked);
        var rightRun = TestAsync(right, "RIGHT", rightOperator);
        await Eventually.TrueAsync(() => rightOperator.IsAsked);

        AssertUnderWay(left, "LEFT");
        AssertUnderWay(right, "RIGHT");
        var finished = Database.Runs.List().Where(run => run.FinishedAt is not null);
        Assert.That(finished, Is.Empty, "the later run must not take the earlier for one that was cut off");

        left.Stop(new StopRequest("Olga", Why: null));
        await leftRun;
        AssertEnded(left, "LEFT", Verdict.Aborted);
        AssertUnderWay(right, "RIGHT");

        rightOperator.Answer();
        await rightRun;
        AssertEnded(right, "RIGHT", Verdict.Pass);
        AssertEnded(left, "LEFT", Verdict.Aborted);
        Assert.That(Audited(Deed.Stopped).Single().Subject, Is.EqualTo("LEFT"));
    }

    private Task<TestedModule> TestAsync(Nest nest, string serial, IOperatorDialog person)
    {
        var request = new TestRequest(Parts.Recipe(), new RunOrder(serial), person);
        return Station.Get<TestModule>().RunAsync(nest, request, Actor.Local());
    }

    /// <summary>Holds a run at its first question until told to answer, and then finds nothing wrong.</summary>
    private sealed class WaitingOperator : IOperatorDialog
    {
        private readonly TaskCompletionSource<bool> answer = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public bool IsAsked { get; private set; }

        public void Answer() => answer.SetResult(true);

        public void Tell(Message instruction) { }

        public Task<bool> AskAsync(Message question, CancellationToken cancel)
        {
            IsAsked = true;
            return answer.Task.WaitAsync(cancel);
        }

        public Task<bool> WipeAsync(Message reason, CancellationToken cancel) => Task.FromResult(false);

        public Task<IReadOnlyList<Defect>> EnterDefectsAsync(
            IReadOnlyList<DefectKind> kinds,
            CancellationToken cancel
        ) => Task.FromResult<IReadOnlyList<Defect>>([]);
    }
}
