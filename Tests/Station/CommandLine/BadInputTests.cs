namespace TestStation.Station.Tests;

[Parallelizable(ParallelScope.Children)]
public class BadInputTests : StationFixture
{
    [TestCase("run --recipe KD020QVRMA082 --serial A", "did you mean 'KD020QVRMA028'")]
    [TestCase("run --recipe KD020QVRMA028 --serial a;b", "is not a serial number")]
    [TestCase("run --recipe KD020QVRMA028 --serial A --fault short", "--fault needs --simulate")]
    [TestCase("run --recipe KD020QVRMA028 --serial A --simulate --fault touch-dead", "has no touch panel")]
    [TestCase("run --recipe KD020QVRMA028", "--serial")]
    [TestCase("runs --cereal A", "'--cereal' is not understood")]
    [TestCase("grade nowhere.csv --recipe KD020QVRMA028", "nowhere.csv: no such file")]
    [TestCase("inspect nowhere", "no such file or folder")]
    [TestCase("lot show L1", "no records here")]
    [TestCase("aql plan --lot-size 100 --aql 0.7", "no AQL of 0.7")]
    [TestCase("visa query localhost *IDN?", "not a VISA resource")]
    public async Task Bad_input_exits_2_with_its_cause_and_stores_nothing(string line, string cause)
    {
        var outcome = await RunJsonAsync(line);

        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome["error"], Does.Contain(cause).And.Not.Contain("Exception"));
        Assert.That(Directory.GetFileSystemEntries(Data.Root), Is.Empty);
    }

    [TestCase("""{ "bench": { "timeOutsMs": 5 } }""", "bench: unknown key 'timeOutsMs'; did you mean 'timeoutMs'?")]
    [TestCase("""{ "bench": { "timeoutMs": "5" } }""", "bench.timeoutMs: the value is of the wrong type")]
    [TestCase("""{ "bench": { "rails": { "VCI": { } } } }""", "'channel' is missing")]
    [TestCase(
        """{ "bench": { "instruments": { "supply": "COM3" } } }""",
        "bench.instruments.supply: 'COM3' is not a VISA resource"
    )]
    [TestCase("{\n\"bench\": {\n", "s.json:3: not valid JSON")]
    public async Task Wrong_settings_are_refused_by_key(string json, string cause)
    {
        var outcome = await Command.RunAsync("recipe", "list", "--config", Data.Write("s.json", json));

        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain(cause));
    }
}
