using TestStation.Records;
using TestStation.Simulator;

namespace TestStation.Station.Tests;

public class SerialAdmissionTests : StationFixture
{
    private static readonly Actor Olga = new("Olga", [Role.Operator]);

    [Test]
    public async Task A_serial_that_has_a_result_is_doubted()
    {
        Store("SN1", Results.Major);

        await AssertDoubtedAsync(Request("SN1"), "scan.tested-already");
    }

    [Test]
    public async Task A_serial_whose_run_was_stopped_after_a_fault_is_doubted()
    {
        Store("SN1", Stopped(Results.Major));

        await AssertDoubtedAsync(Request("SN1"), "scan.stopped-after-fault");
    }

    [Test]
    public async Task A_serial_that_is_on_record_as_another_part_is_doubted()
    {
        Store("SN1", Results.Pass, part: Parts.Square);

        await AssertDoubtedAsync(Request("SN1"), "scan.recorded-as-other-part");
    }

    [Test]
    public async Task A_serial_that_was_not_drawn_for_the_sample_is_doubted()
    {
        var serials = Enumerable.Range(1, 100).Select(unit => $"SN{unit}").ToList();
        var lot = Database.Lots.Open(new LotOrder("L1", 100, Simulated: true, Serials: serials), Parts.Recipe());
        Assert.That(DoubtAbout(Request(lot.Draw[0], "L1")), Is.Null);

        await AssertDoubtedAsync(Request(serials.Except(lot.Draw).First(), "L1"), "scan.not-drawn");
    }

    [Test]
    public async Task A_scanned_serial_is_doubted_if_it_is_unlike_three_of_its_lot()
    {
        var scannedBadge = Request("OP-1001", "L1") with { IsScanned = true };
        Database.Lots.Open(new LotOrder("L1", 100, Simulated: true), Parts.Recipe());
        Store("SN1", Results.Pass, "L1");
        Store("SN2", Results.Pass, "L1");
        Assert.That(DoubtAbout(scannedBadge), Is.Null, "two serials set no form");

        Store("SN3", Results.Pass, "L1");
        Assert.That(DoubtAbout(scannedBadge with { IsScanned = false }), Is.Null);
        Assert.That(DoubtAbout(Request("SN40", "L1") with { IsScanned = true }), Is.Null);
        await AssertDoubtedAsync(scannedBadge, "scan.unlike-lot");
    }

    [Test]
    public void Runs_that_proved_nothing_raise_no_doubt()
    {
        Store("SN1", Results.Error);
        Store("SN1", Stopped(Results.Pass));

        Assert.That(DoubtAbout(Request("SN1")), Is.Null);
    }

    [Test]
    public void A_study_tests_a_module_again_without_a_doubt()
    {
        Store("SN1", Results.Pass);
        var order = new RunOrder("SN1", Purpose: Purpose.Gauge, Study: "G1");

        Assert.That(DoubtAbout(Request("SN1") with { Order = order }), Is.Null);
    }

    [Test]
    public async Task Insisting_where_there_is_no_doubt_is_not_audited()
    {
        await TestAsync(Request("SN1") with { Insists = true });

        Assert.That(Audited(Deed.TestedAnyway), Is.Empty);
    }

    [TestCase(Parts.Small, "scan.part-number")]
    [TestCase($"{Parts.Square}-0001", "scan.other-part")]
    public async Task No_insisting_makes_a_part_number_or_another_parts_label_a_serial(string serial, string code)
    {
        await Assert.ThatAsync(
            () => TestAsync(Request(serial) with { Insists = true }),
            Throws.TypeOf<InputException>().With.Property("Reason").Property("Code").EqualTo(code)
        );
        Assert.That(Database.Runs.List(), Is.Empty);
    }

    /// <summary>The module has a short, which ends its run at once.</summary>
    private static TestRequest Request(string serial, string? lot = null) =>
        new(Parts.Recipe(), new RunOrder(serial, lot), new SimulatedOperator())
        {
            Simulated = new ModuleToSimulate(Fault.Short),
        };

    private static RunResult Stopped(RunResult soFar)
    {
        var stop = new Attempt("backlight", 1, DateTimeOffset.UnixEpoch, TimeSpan.Zero, Verdict.Aborted, Cause: null);
        return soFar with { Attempts = [.. soFar.Attempts, stop] };
    }

    private Task<TestedModule> TestAsync(TestRequest request) =>
        Station.Get<TestModule>().RunAsync(Station.Nest, request, Olga);

    private Message? DoubtAbout(TestRequest request) =>
        Station.Get<SerialAdmission>().Admit(request with { Insists = true }, simulated: true);

    /// <summary>It is refused and leaves no trace; insisted on, it runs and is audited once.</summary>
    private async Task AssertDoubtedAsync(TestRequest request, string code)
    {
        var runsBefore = Database.Runs.List().Count;
        await Assert.ThatAsync(
            () => TestAsync(request),
            Throws.TypeOf<DoubtfulSerialException>().With.Property("Reason").Property("Code").EqualTo(code)
        );
        Assert.That(Database.Runs.List(), Has.Count.EqualTo(runsBefore));
        Assert.That(Audited(Deed.TestedAnyway), Is.Empty);

        await TestAsync(request with { Insists = true });

        var entry = Audited(Deed.TestedAnyway).Single();
        Assert.That(Database.Runs.List(), Has.Count.EqualTo(runsBefore + 1));
        Assert.That(entry.By, Is.EqualTo("Olga"));
        Assert.That(entry.Subject, Is.EqualTo(request.Order.Serial));
        Assert.That(entry.Explanation.Code, Is.EqualTo(code));
    }
}
