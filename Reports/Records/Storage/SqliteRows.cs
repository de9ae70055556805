using System.Globalization;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace TestStation.Records;

/// <summary>Writes rows through SQLite's own calls, in the forms that EF reads. A command's parameters cost more than the writing does.</summary>
internal static class SqliteRows
{
    public static void Insert(SqliteConnection connection, RowShape shape, IEnumerable<object> rows)
    {
        void Check(int code) => SqliteException.ThrowExceptionForRC(code, connection.Handle);
        Check(
            raw.sqlite3_prepare_v2(
                connection.Handle,
                $"INSERT INTO {shape.Target} VALUES (?{string.Concat(Enumerable.Repeat(", ?", shape.Columns - 1))})",
                out var statement
            )
        );
        using (statement)
        {
            var before = new object?[shape.Columns];
            foreach (var values in rows.Select(shape.Values))
            {
                for (var i = 0; i < values.Length; i++)
                {
                    // A value stays bound, and most repeat from row to row.
                    Check(Equals(values[i], before[i]) ? raw.SQLITE_OK : Bind(statement, i + 1, values[i]));
                }
                Check(raw.sqlite3_step(statement));
                Check(raw.sqlite3_reset(statement));
                before = values;
            }
        }
    }

    private static int Bind(sqlite3_stmt statement, int at, object? value) =>
        value switch
        {
            null => raw.sqlite3_bind_null(statement, at),
            string text => raw.sqlite3_bind_text(statement, at, text),
            int or long or bool => raw.sqlite3_bind_int64(
                statement,
                at,
                Convert.ToInt64(value, CultureInfo.InvariantCulture)
            ),
            double number => raw.sqlite3_bind_double(statement, at, number),
            Guid id => raw.sqlite3_bind_text(statement, at, id.ToString().ToUpperInvariant()),
            DateTime time => raw.sqlite3_bind_text(
                statement,
                at,
                time.ToString("yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture)
            ),
            byte[] bytes => raw.sqlite3_bind_blob(statement, at, bytes),
            _ => throw new NotSupportedException($"A {value.GetType().Name} cannot be stored."),
        };
}
