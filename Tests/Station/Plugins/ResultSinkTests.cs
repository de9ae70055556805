using ClosedXML.Excel;
using TestStation.Sequencer;

namespace TestStation.Station.Tests;

public class ResultSinkTests : PluginFixture
{
    [TestCase("""{ "cvs": { "folder": "out" } }""", "sinks: unknown sink 'cvs'; did you mean 'csv'?")]
    [TestCase("""{ "csv": {} }""", "sinks.csv: 'folder' is missing")]
    [TestCase("""{ "csv": { "folder": "out", "foldr": "x" } }""", "sinks.csv: unknown option 'foldr'")]
    public async Task A_slip_in_the_settings_is_refused_by_file_and_key(string sinks, string cause)
    {
        UseSinks(sinks);

        Assert.That(await RefusalOfRunAsync(RecipeWith(HeatEntry)), Does.Contain($"settings.json: {cause}"));
    }

    [Test]
    public void A_name_that_is_taken_is_refused() =>
        Assert.That(() => AddSink("CSV", _ => Task.CompletedTask), Throws.ArgumentException);

    [TestCase("csv", ".csv")]
    [TestCase("xlsx", ".xlsx")]
    [TestCase("json", ".json")]
    [TestCase("junit", ".junit.xml")]
    [TestCase("atml", ".atml.xml")]
    public async Task A_built_in_sink_writes_a_file_for_the_run(string sink, string extension)
    {
        UseSinks($$"""{ "{{sink}}": { "folder": "out" } }""");

        var tested = await TestAsync(RecipeWith(HeatEntry));

        Assert.That(tested.Troubles, Is.Empty);
        var file = Directory.GetFiles(Folder["out"]).Single();
        Assert.That(Path.GetFileName(file), Does.StartWith("SN1").And.EndWith(extension));
        Assert.That(TextOf(file), Does.Contain("SN1").And.Contain("glass"));
    }

    [Test]
    public async Task A_sink_that_throws_warns_and_leaves_the_verdict_and_the_other_sinks()
    {
        UseSinks("""{ "mes": {}, "csv": { "folder": "out" } }""");
        AddSink("mes", _ => throw new IOException("the server is down"));

        var tested = await TestAsync(RecipeWith(HeatEntry));

        Assert.That(Station.Get<RunQueries>().GetBySerialOrId("SN1").Summary.Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(
            tested.Troubles.Single().English,
            Is.EqualTo("The run is stored, but did not reach the sink 'mes': the server is down")
        );
        Assert.That(Directory.GetFiles(Folder["out"]), Has.Length.EqualTo(1));
    }

    [Test]
    public async Task A_sink_that_hangs_is_left_behind()
    {
        UseSinks("""{ "mes": {} }""");
        AddSink("mes", _ => new TaskCompletionSource().Task);

        var tested = await TestAsync(RecipeWith(HeatEntry));

        Assert.That(tested.Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(tested.Troubles.Single().English, Does.EndWith("it did not finish within 5 s"));
    }

    private static string TextOf(string file)
    {
        if (Path.GetExtension(file) != ".xlsx")
        {
            return File.ReadAllText(file);
        }

        using var workbook = new XLWorkbook(file);
        var cells = workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed());
        return string.Join(' ', cells.Select(cell => cell.GetString()));
    }

    private void UseSinks(string sinks)
    {
        Restart($$"""{ "sinks": {{sinks}} }""");
        AddHeat();
    }

    private void AddSink(string name, Func<FinishedRun, Task> deliver) =>
        Registry.AddResultSink(name, _ => new InlineSink(deliver));

    private sealed class InlineSink(Func<FinishedRun, Task> deliver) : IResultSink
    {
        public Task DeliverAsync(FinishedRun run, CancellationToken cancel) => deliver(run);
    }
}
