namespace TestStation.Station.Tests;

[Platform("Linux")]
public class CampaignTests
{
    [Test]
    public async Task No_harm_at_any_step_breaks_a_promise()
    {
        var trials = await Campaign.RunAsync(seed: 1, faults: 14, kills: 2, stations: 2);
        Assert.That(trials.Where(trial => trial.Breaches.Count > 0), Is.Empty);
        Assert.That(
            trials.Select(trial => trial.Step).Distinct(),
            Is.SupersetOf(
                StepPlan.Leaves(Parts.Recipe(Parts.Touch).Sequence).Select(step => step.Name).Append("power-down")
            )
        );
        Assert.That(
            trials.Where(trial => trial.Detail != "not struck").Select(trial => trial.Harm).Distinct(),
            Is.EquivalentTo(Enum.GetValues<Harm>())
        );
    }
}
