using TestStation.Records;

namespace TestStation.Station.Tests;

[Parallelizable(ParallelScope.Children)]
public class LotCommandTests : LotFixture
{
    private const string Certify = "lot certificate L1 --customer Globex --order PO-7 --by Quinn";
    private const string OpenL2 = $"lot open L2 --recipe {Parts.Small} --size 2 --simulate --supplier";
    private const string StateOf = $"aql state --recipe {Parts.Small} --simulate --supplier";

    [Test]
    public async Task Show_lists_what_keeps_the_lot_open_and_what_to_do()
    {
        OpenPair(Results.Review, Results.Error);

        var shown = await RunAsync("lot show L1");

        Assert.That(shown.ExitCode, Is.Zero);
        Assert.That(shown.Output, Does.Contain("SN1 awaits QA").And.Contain("Rule on each doubt"));
        Assert.That(shown.Output, Does.Contain("SN2 has no result").And.Contain("lot take-out"));
    }

    [Test]
    public async Task A_unit_that_is_taken_out_makes_room_for_another()
    {
        OpenPair(Results.Pass, Results.Error);

        var takenOut = await RunJsonAsync("lot take-out L1 --serial sn2 --by Quinn --reason misread");
        Store("SN3", Results.Pass, "L1");

        var action = takenOut.Items("actions").Single();
        Assert.That($"{action["action"]} {action["serial"]} {action["by"]}", Is.EqualTo("taken-out SN2 Quinn"));
        Assert.That(Lot.Disposition, Is.EqualTo(Disposition.Accepted));
    }

    [Test]
    public async Task A_held_lot_cannot_be_closed_until_it_is_released()
    {
        OpenPair(Results.Pass, Results.Pass);

        var held = await RunJsonAsync("lot hold L1 --by Quinn --reason paperwork");
        var refused = await RunJsonAsync("lot close L1");
        var released = await RunJsonAsync("lot release L1 --by Quinn --reason arrived");

        Assert.That(held["disposition"], Is.EqualTo("open"));
        Assert.That(refused["error"], Does.Contain("on hold: paperwork").And.Contain("lot release"));
        Assert.That(released["disposition"], Is.EqualTo("accepted"));
    }

    [Test]
    public async Task A_cancelled_lot_frees_its_name()
    {
        OpenPair(Results.Pass);

        var cancelled = await RunJsonAsync("lot cancel L1 --by Quinn --reason", "wrong size");
        var opened = await RunJsonAsync($"lot open L1 --recipe {Parts.Small} --size 20 --simulate");

        Assert.That(cancelled.ExitCode, Is.Zero);
        Assert.That(cancelled["disposition"], Is.EqualTo("cancelled"));
        Assert.That(opened["size"], Is.EqualTo("20"));
    }

    [Test]
    public async Task Only_a_closed_lot_gets_a_certificate()
    {
        OpenPair(Results.Pass, Results.Pass);

        var refused = await RunJsonAsync(Certify);
        await RunAsync("lot close L1 --by Quinn");
        var issued = await RunJsonAsync(Certify);

        Assert.That(refused.ExitCode, Is.EqualTo(2));
        Assert.That(issued["number"], Is.EqualTo("L1-C1"));
        Assert.That(File.ReadAllText(issued["file"]), Does.Contain("Globex").And.Contain("PO-7"));
    }

    [Test]
    public async Task A_fault_after_closing_is_shown_with_the_lot()
    {
        OpenPair(Results.Pass, Results.Pass);
        await RunAsync("lot close L1 --by Quinn");
        Store("SN2", Results.Major);

        var json = await RunJsonAsync("lot show L1");
        var shown = await RunAsync("lot show L1");

        Assert.That(json.Items("uncountedFaults").Select(serial => $"{serial}"), Is.EqualTo(new[] { "SN2" }));
        Assert.That(shown.Output, Does.Contain("SN2 has a fault now that the closing did not count"));
    }

    [TestCase("Acme Ltd", "Is it Acme?")]
    [TestCase("Initech", "is a new supplier")]
    [TestCase("", "No supplier is named")]
    public async Task Without_a_list_a_new_or_near_supplier_is_pointed_out(string supplier, string note)
    {
        OpenPair();

        Outcome[] outcomes = [await RunJsonAsync(StateOf, supplier), await RunJsonAsync(OpenL2, supplier)];

        foreach (var outcome in outcomes)
        {
            Assert.That(outcome.ExitCode, Is.Zero);
            Assert.That(outcome.Error, Does.Contain(note));
            Assert.That($"{outcome.Items("notes").Single()}", Does.Contain(note));
        }
    }

    [TestCase(OpenL2)]
    [TestCase(StateOf)]
    [TestCase($"aql switch --recipe {Parts.Small} --class major --to reduced --by Quinn --reason steady --supplier")]
    public async Task With_a_list_another_supplier_is_refused(string line)
    {
        await RunAsync("supplier add Acme --by Quinn");

        var near = await RunJsonAsync(line, "Acme Ltd");
        var blank = await RunJsonAsync(line, "");

        Assert.That(new[] { near.ExitCode, blank.ExitCode }, Is.All.EqualTo(2));
        Assert.That(new[] { near["error"], blank["error"] }, Is.All.Contain("listed suppliers: Acme"));
        Assert.That(Database.Lots.List(), Is.Empty);
    }

    [Test]
    public async Task A_listed_supplier_gets_the_lists_spelling_and_can_be_removed()
    {
        await RunAsync("supplier add Acme");
        await RunAsync("supplier add Initech");

        var opened = await RunJsonAsync(OpenL2, "ACME");
        await RunAsync("supplier remove acme");
        var listing = await RunJsonAsync("supplier list --simulate");

        Assert.That(opened["supplier"], Is.EqualTo("Acme"));
        Assert.That(opened.Error, Is.Empty);
        Assert.That($"{listing.Items("suppliers").Single()}", Is.EqualTo("Initech"));
        Assert.That($"{listing.Items("used").Single()}", Is.EqualTo("Acme"));
    }
}
