using TestStation.Quality;

namespace TestStation.Reports.Tests;

public class ModuleStatusTests
{
    [TestCase("")]
    [TestCase("error stopped running")]
    [TestCase("pass+audit")]
    [TestCase("pass+voided major+voided doubt+voided")]
    public void Without_a_result_that_counts_it_is_untested(string story) =>
        AssertStatus(story, ModuleStatus.Untested, "status.untested");

    [TestCase("pass", "status.passed")]
    [TestCase("error pass stopped", "status.passed")]
    [TestCase("pass major+voided", "status.passed")]
    [TestCase("doubt+voided pass", "status.passed")]
    [TestCase("dust dust pass", "status.passed")]
    [TestCase("major+reworked pass", "status.passed-reworked")]
    [TestCase("major+upheld=1+reworked pass pass", "status.passed-reworked")]
    public void It_passes(string story, string code) => AssertStatus(story, ModuleStatus.Pass, code);

    [TestCase("minor", "status.failed")]
    [TestCase("pass major", "status.failed")]
    [TestCase("pass major+audit", "status.failed")]
    [TestCase("major pass minor", "status.failed")]
    [TestCase("major error stopped", "status.failed")]
    [TestCase("major pass+voided", "status.failed")]
    [TestCase("major pass+audit", "status.failed")]
    [TestCase("major+voided minor", "status.failed")]
    [TestCase("major+reworked minor", "status.failed")]
    [TestCase("major+stopped", "status.failed-unfinished")]
    [TestCase("pass minor+error", "status.failed-unfinished")]
    [TestCase("major+running", "status.failed-unfinished")]
    [TestCase("pass major+reworked", "status.reworked-untested")]
    [TestCase("major+upheld=1+reworked pass", "status.reworked-untested")]
    [TestCase("major+upheld=1 pass", "status.upheld")]
    [TestCase("major+retried+upheld=0", "status.upheld")]
    public void It_fails_while_its_latest_evidence_is_a_fault(string story, string code) =>
        AssertStatus(story, ModuleStatus.Fail, code);

    [TestCase("major pass", "status.passed-after-fault")]
    [TestCase("minor+stopped pass pass", "status.passed-after-fault")]
    [TestCase("major doubt", "status.passed-after-fault")]
    [TestCase("major+retried", "status.passed-after-fault")]
    [TestCase("major+reworked minor pass", "status.passed-after-fault")]
    [TestCase("major+upheld=1 pass pass", "status.passed-after-fault")]
    [TestCase("doubt", "status.awaits-review")]
    [TestCase("doubt pass", "status.awaits-review")]
    [TestCase("pass major-doubt+stopped", "status.awaits-review")]
    [TestCase("dust doubt+dust", "status.awaits-review")]
    [TestCase("dust", "status.dusty")]
    [TestCase("pass dust", "status.dusty")]
    [TestCase("dust pass+voided", "status.dusty")]
    [TestCase("dust error", "status.dusty")]
    [TestCase("dust pass+other-recipe", "status.dusty")]
    public void It_is_held(string story, string code) => AssertStatus(story, ModuleStatus.Hold, code);

    [TestCase("pass+at=9 major+at=1", ModuleStatus.Fail, Description = "One station's clock was set back")]
    [TestCase("pass+at=9+on=line-2 major+at=1", ModuleStatus.Hold, Description = "The fault arrived late")]
    [TestCase("major+at=9 pass+at=1+on=line-2", ModuleStatus.Fail)]
    [TestCase("major+at=1 pass+at=1+on=line-2", ModuleStatus.Fail)]
    [TestCase("major+reported pass", ModuleStatus.Hold)]
    [TestCase("major pass+reported", ModuleStatus.Hold)]
    public void A_stations_runs_are_ordered_by_number_and_two_stations_by_their_clocks(
        string story,
        ModuleStatus status
    ) => Assert.That(Judge(story).Status, Is.EqualTo(status));

    [TestCase("dust", true, false)]
    [TestCase("major dust", false, true)]
    [TestCase("major+reworked", false, false)]
    public void It_says_what_can_be_done(string story, bool wiping, bool uncleared)
    {
        var standing = Judge(story);
        Assert.That((standing.NeedsOnlyWiping, standing.HasUnclearedFault), Is.EqualTo((wiping, uncleared)));
    }

    [TestCase("pass pass error", 1)]
    [TestCase("major minor", 1)]
    [TestCase("major minor pass", 0)]
    [TestCase("pass doubt doubt", 1)]
    public void It_rests_on_the_latest_pass_or_failure_or_on_the_first_cause_of_a_hold(string story, int index)
    {
        var runs = Story.Of(story);
        Assert.That(new ModuleHistory(runs).Judge().RunId, Is.EqualTo(runs[index].RunId));
    }

    private static ModuleStanding Judge(string story) => new ModuleHistory(Story.Of(story)).Judge();

    private static void AssertStatus(string story, ModuleStatus status, string code)
    {
        var standing = Judge(story);
        Assert.That((standing.Status, standing.Reason.Code), Is.EqualTo((status, code)));
    }
}
