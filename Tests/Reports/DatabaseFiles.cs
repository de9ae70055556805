using Microsoft.Data.Sqlite;

namespace TestStation.Reports.Tests;

/// <summary>SQLite files, handled without the station.</summary>
internal static class DatabaseFiles
{
    /// <summary>Copies one of the databases in <c>Formats</c> into a data folder of the same name.</summary>
    /// <returns>The copy's path.</returns>
    public static string CopySample(string format, Scratch folder)
    {
        var sample = Path.Combine(AppContext.BaseDirectory, "Formats", $"{format}.db");
        return folder.Write($"{format}/teststation.db", File.ReadAllBytes(sample));
    }

    public static object? Sql(string file, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={file};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }
}
