using TestStation.Records;

namespace TestStation.Reports.Tests;

public abstract class RecordsFixture
{
    private protected Scratch Folder { get; private set; } = null!;

    private protected SteppingTime Time { get; private set; } = null!;

    protected Database Database { get; private set; } = null!;

    [SetUp]
    public void OpenDatabase()
    {
        Folder = new Scratch();
        Time = new SteppingTime();
        Database = new Database(Folder.Root, "line-1", Time);
    }

    [TearDown]
    public void RemoveDatabase()
    {
        Database.Dispose();
        Folder.Dispose();
    }

    protected static void AssertRefused(Action act, string words) =>
        Assert.That(act, Throws.TypeOf<InputException>().With.Message.Contains(words));

    protected Guid Store(string serial, RunResult result, string? lot = null) =>
        Store(new RunOrder(serial, lot), result);

    protected Guid Store(RunOrder order, RunResult result)
    {
        Time.Advance(1000);
        var id = Database.Runs.Begin(order, Parts.Recipe(), simulated: false);
        Database.Runs.Finish(id, result);
        return id;
    }

    /// <summary>Runs of the units SN<paramref name="first"/> to SN<paramref name="last"/>.</summary>
    protected void StoreUnits(int first, int last, RunResult result, string? lot = null)
    {
        for (var unit = first; unit <= last; unit++)
        {
            Store($"SN{unit}", result, lot);
        }
    }

    protected object? Sql(string sql) => DatabaseFiles.Sql(Database.Path, sql);
}
