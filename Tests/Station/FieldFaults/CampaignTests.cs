using TestStation.Records;

namespace TestStation.Station.Tests;

[Platform("Linux")]
public class CampaignTests
{
    [Test]
    public async Task No_harm_at_any_step_breaks_a_promise()
    {
        var sequence = Parts.Recipe(Parts.Touch).Sequence;
        var everyStep = StepPlan.Leaves(sequence).Select(step => step.Name).Append("power-down");

        var trials = await Campaign.RunAsync(seed: 1, faults: 14, kills: 2, stations: 2);

        var stepsTried = trials.Select(trial => trial.Step).Distinct();
        var harmsDone = trials.Where(trial => trial.WasStruck).Select(trial => trial.Harm).Distinct();
        Assert.That(trials.Where(trial => trial.BrokePromise), Is.Empty);
        Assert.That(stepsTried, Is.SupersetOf(everyStep));
        Assert.That(harmsDone, Is.EquivalentTo(Enum.GetValues<Harm>()));
        Assert.That(trials.Select(trial => trial.Lot), Does.Contain(Disposition.Accepted));
        Assert.That(trials.Where(trial => trial.HidFault), Is.Not.Empty);
    }
}
