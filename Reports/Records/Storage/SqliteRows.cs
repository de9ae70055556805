using System.Globalization;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace TestStation.Records;

/// <summary>
/// Writes rows through SQLite's own calls, in the forms that EF reads. A command's parameters cost more than the
/// writing does.
/// </summary>
internal static class SqliteRows
{
    // As Microsoft.Data.Sqlite writes a DateTime.
    private const string TimeFormat = "yyyy-MM-dd HH:mm:ss.FFFFFFF";

    public static void Insert(SqliteConnection connection, RowShape shape, IEnumerable<object> rows)
    {
        using var statement = PrepareInsert(connection, shape);
        var bound = new object?[shape.Columns];
        foreach (var row in rows)
        {
            var values = shape.Values(row);
            for (var column = 0; column < values.Length; column++)
            {
                // A value stays bound, and most repeat from row to row.
                if (!Equals(values[column], bound[column]))
                {
                    Check(connection, Bind(statement, column + 1, values[column]));
                }
            }

            Check(connection, raw.sqlite3_step(statement));
            Check(connection, raw.sqlite3_reset(statement));
            bound = values;
        }
    }

    private static sqlite3_stmt PrepareInsert(SqliteConnection connection, RowShape shape)
    {
        var parameters = string.Join(", ", Enumerable.Repeat("?", shape.Columns));
        var sql = $"INSERT INTO {shape.Target} VALUES ({parameters})";
        Check(connection, raw.sqlite3_prepare_v2(connection.Handle, sql, out var statement));
        return statement;
    }

    private static void Check(SqliteConnection connection, int resultCode) =>
        SqliteException.ThrowExceptionForRC(resultCode, connection.Handle);

    /// <param name="parameter">From 1.</param>
    private static int Bind(sqlite3_stmt statement, int parameter, object? value) =>
        value switch
        {
            null => raw.sqlite3_bind_null(statement, parameter),
            string text => raw.sqlite3_bind_text(statement, parameter, text),
            int whole => raw.sqlite3_bind_int64(statement, parameter, whole),
            long whole => raw.sqlite3_bind_int64(statement, parameter, whole),
            bool flag => raw.sqlite3_bind_int64(statement, parameter, flag ? 1 : 0),
            double number => raw.sqlite3_bind_double(statement, parameter, number),
            Guid id => raw.sqlite3_bind_text(statement, parameter, id.ToString().ToUpperInvariant()),
            DateTime time => raw.sqlite3_bind_text(statement, parameter, Format(time)),
            byte[] bytes => raw.sqlite3_bind_blob(statement, parameter, bytes),
            _ => throw new NotSupportedException($"A {value.GetType().Name} cannot be stored."),
        };

    private static string Format(DateTime time) => time.ToString(TimeFormat, CultureInfo.InvariantCulture);
}
