using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;

namespace TestStation.Specification;

/// <summary>One row of a user's table. Its errors name the file, line and column.</summary>
public sealed partial class TableRow
{
    private readonly Table table;
    private readonly int line;
    private readonly string[] cells;

    internal TableRow(Table table, int line, string[] cells) =>
        (this.table, this.line, this.cells) = (table, line, cells);

    /// <summary>A name, such as a serial. A spreadsheet rounds a long one that is all digits, and several units then share it.</summary>
    public string RequiredText(string column) =>
        Text(column) switch
        {
            "" => throw Error(column, "the cell is empty"),
            var text when Table.Rounded().IsMatch(text) => throw Error(
                column,
                $"'{text}' is a long number that a spreadsheet has rounded; format the column as text, and enter it again"
            ),
            var text => text,
        };

    public int Count(string column, int least = 0) =>
        RequiredNumber(column) switch
        {
            _ when Table.Grouped().IsMatch(Names.Narrow(Text(column))) => throw Error(
                column,
                $"'{Text(column)}' could have a decimal or a thousands separator; write a count with neither"
            ),
            var value when double.IsInteger(value) && value >= least && value <= int.MaxValue => (int)value,
            _ => throw Error(column, $"must be a whole number from {least}"),
        };

    public string Text(string column) => table.IndexOf(column) is int at && at < cells.Length ? cells[at] : "";

    public double? Number(string column)
    {
        var text = Text(column);
        return text.Length == 0 ? null : table.ParseNumber(text, cause => Error(column, cause));
    }

    public double RequiredNumber(string column) => Number(column) ?? throw Error(column, "the cell is empty");

    public InputException Error(string column, Message cause) =>
        InputException.At($"{table.Path}:{line}", new Message("table.in-column", $"column {column}: {cause}"));
}

/// <summary>A table as spreadsheets save it: .xlsx, or text with any separator, either decimal mark, a title above the header.</summary>
public sealed partial class Table
{
    private const int LinesAboveHeader = 20;
    private const string Delimiters = ";,\t|";
    private static readonly string[] SummaryWords =
    [
        "total",
        "totals",
        "grandtotal",
        "sum",
        "mean",
        "average",
        "合计",
        "总计",
        "平均",
    ];
    private readonly ILookup<string, int> columns;
    private readonly Dictionary<string, int?> asked = [];
    private readonly bool decimalComma,
        isWorkbook;

    private Table(string path, char? delimiter, string[] header, List<(int Line, string[] Cells)> body)
    {
        (Path, isWorkbook) = (path, delimiter is null);
        columns = header.Index().ToLookup(column => Names.Fold(column.Item), column => column.Index);
        foreach (
            var (line, cells) in body.Where(row =>
                !isWorkbook && row.Cells.Skip(header.Length).Any(cell => cell.Length > 0)
            )
        )
        {
            throw new InputException(
                $"{path}:{line}: {cells.Length} cells under a header of {header.Length}; "
                    + "a decimal comma in a comma-separated file must be quoted"
            );
        }
        foreach (var (line, cells) in body.Where(row => !isWorkbook && row.Cells.Length == 1 && header.Length > 1))
        {
            throw new InputException(
                $"{path}:{line}: '{Names.Shorten(cells[0])}' is not a row of the table; remove it"
            );
        }
        foreach (
            var (line, cells) in body.TakeLast(LinesAboveHeader)
                .Where(row =>
                    SummaryWords.Contains(Names.Fold(row.Cells.FirstOrDefault(cell => cell.Length > 0) ?? ""))
                )
        )
        {
            throw new InputException(
                $"{path}:{line}: '{cells.First(cell => cell.Length > 0)}' sums up the other rows, and would be read as one more; remove it"
            );
        }
        var all = body.SelectMany(row => row.Cells);
        bool Shows(char mark) =>
            all.Any(cell => cell.Contains(mark) && Fraction().IsMatch(cell) && !Grouped().IsMatch(cell));
        // Semicolons speak for a decimal comma, unless the numbers themselves speak for a point.
        decimalComma =
            Shows(',')
            || (delimiter == ';' && all.Any(cell => cell.Contains(',') && Fraction().IsMatch(cell)) && !Shows('.'));
        Rows =
        [
            .. body.Where(row => !row.Cells.SequenceEqual(header))
                .Select(row => new TableRow(this, row.Line, row.Cells)),
        ];
    }

    public string Path { get; }

    public IReadOnlyList<TableRow> Rows { get; }

    public static Table Read(string path, params string[] required)
    {
        var bytes = UserFile.ReadBytes(path, UserFile.MaxTextBytes);
        using var workbook = Workbook.IsWorkbook(bytes) ? Workbook.Open(path, bytes) : null;
        if (workbook is not null)
        {
            return Headed(path, required, workbook.Sheets).OrderBy(sheet => sheet.Body.Any() ? 0 : 1).ToList() switch
            {
                [var first, var second, ..] when second.Body.Any() => throw new InputException(
                    $"{path}: the sheets '{Names.Shorten(first.Way)}' and '{Names.Shorten(second.Way)}' both hold such a table; join them, or hide one"
                ),
                var sheets => new Table(path, null, sheets[0].Header, [.. sheets[0].Body]),
            };
        }
        TableLimits.Check(path, bytes, Delimiters);
        var text = UserFile.Decode(path, bytes);
        // "#,serial" also passes for one column named serial, so the separator is the one that gives the most columns.
        var (delimiter, header, line) = Headed(
                path,
                required,
                Delimiters.Select(delimiter => (delimiter, Split(path, text, delimiter, after: null)))
            )
            .Select(found => (found.Way, found.Header, found.Line))
            .MaxBy(found => found.Header.Length);
        // A single column has no separator to find, and its commas are then decimal ones.
        return new Table(
            path,
            header.Length == 1 ? '\t' : delimiter,
            header,
            [.. Split(path, text, delimiter, after: line)]
        );
    }

    internal int? IndexOf(string column)
    {
        if (!asked.TryGetValue(column, out var index))
        {
            asked[column] = index = columns[Names.Fold(column)].ToList() switch
            {
                [] => null,
                [var only] => only,
                _ => throw new InputException($"{Path}: the header names the column '{column}' twice"),
            };
        }
        return index;
    }

    internal double ParseNumber(string cell, Func<string, InputException> error)
    {
        var text = Names.Narrow(cell);
        if (Grouped().IsMatch(text) && text.Contains(',') != decimalComma && !(isWorkbook && text.Contains('.')))
        {
            throw error(
                $"'{Names.Shorten(cell)}' could be a decimal or a thousands separator; use one decimal mark throughout and no grouping"
            );
        }
        return
            double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            ? value
            : throw error($"'{Names.Shorten(cell)}' is not a number");
    }

    /// <summary>Those ways of reading a file, by sheet or by separator, that find the header. There is at least one.</summary>
    private static List<(T Way, int Line, string[] Header, IEnumerable<(int Line, string[] Cells)> Body)> Headed<T>(
        string path,
        string[] required,
        IEnumerable<(T Way, IEnumerable<(int Line, string[] Cells)> Rows)> ways
    )
    {
        string[] Absent(string[] cells) => [.. required.ExceptBy(cells.Select(Names.Fold), Names.Fold)];
        List<(T, int, string[], IEnumerable<(int, string[])>)> found = [];
        var missing = required;
        foreach (var (way, rows) in ways)
        {
            var top = rows.Take(LinesAboveHeader + 1)
                .Select(row => (row.Line, row.Cells, Absent: Absent(row.Cells)))
                .ToList();
            missing = top.Select(row => row.Absent).Prepend(missing).MinBy(absent => absent.Length)!;
            if (top.FindIndex(row => row.Absent.Length == 0) is >= 0 and var at)
            {
                // A title may be the very name of the one column that is wanted.
                at +=
                    top[at].Cells.Count(cell => cell.Length > 0) == 1 && top.ElementAtOrDefault(at + 1).Absent is []
                        ? 1
                        : 0;
                found.Add((way, top[at].Line, top[at].Cells, rows.Skip(at + 1)));
            }
        }
        return found.Count > 0
            ? found
            : throw new InputException(
                $"{path}: no header row with the column{(missing.Length > 1 ? "s" : "")} {string.Join(", ", missing)}"
            );
    }

    /// <param name="after">The header's line; none while that is being looked for, perhaps with the wrong separator.</param>
    private static IEnumerable<(int Line, string[] Cells)> Split(string path, string text, char delimiter, int? after)
    {
        using var reader = CsvReader.FromText(
            after is null ? text[..Math.Min(text.Length, 2 * TableLimits.MaxRowBytes)] : text,
            new CsvReaderOptions
            {
                Separator = delimiter,
                HasHeader = false,
                TrimWhitespace = true,
                TrackLineNumbers = true,
            }
        );
        while (reader.Read())
        {
            // An unclosed quote swallows every later row, and with them the defects that would fail a unit.
            if (
                after is not null
                && reader.RawRecord.Contains((byte)'\n')
                && reader.RawRecord.Count((byte)'"') % 2 == 1
            )
            {
                throw new InputException($"{path}:{reader.LineNumber}: a quotation mark is never closed");
            }
            if (reader.FieldCount > TableLimits.MaxColumns)
            {
                throw TableLimits.TooWide(path, (int)reader.LineNumber);
            }
            var cells = Enumerable.Range(0, reader.FieldCount).Select(i => Names.Trim(reader.GetString(i))).ToArray();
            if (reader.LineNumber > (after ?? 0) && cells.Any(cell => cell.Length > 0))
            {
                yield return ((int)reader.LineNumber, cells);
            }
        }
    }

    [GeneratedRegex(@"^[-−+]?\d+[.,]\d+([eE][-+]?\d+)?$")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"^\d([.,]\d{1,16})?E\+\d\d$")]
    internal static partial Regex Rounded();

    [GeneratedRegex(@"^[-−+]?[1-9]\d{0,2}[.,]\d{3}$")]
    internal static partial Regex Grouped();
}
