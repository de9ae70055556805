using Microsoft.Data.Sqlite;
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
        (Folder, Time) = (new Scratch(), new SteppingTime());
        Database = new Database(Folder.Root, "line-1", Time);
    }

    [TearDown]
    public void RemoveDatabase()
    {
        Database.Dispose();
        Folder.Dispose();
    }

    protected Guid Store(string serial, RunResult result, string? lot = null) =>
        Store(new RunOrder(serial, lot), result);

    protected Guid Store(RunOrder order, RunResult result)
    {
        Time.Advance(1000);
        var id = Database.Runs.Begin(order, Parts.Recipe(), simulated: false);
        Database.Runs.Finish(id, result);
        return id;
    }

    protected object? Sql(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Database.Path};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }
}
