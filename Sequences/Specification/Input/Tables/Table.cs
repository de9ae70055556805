namespace TestStation.Specification;

/// <summary>
/// A table as spreadsheets save it: .xlsx, or text with any separator, either decimal mark, a title above the header.
/// </summary>
public sealed class Table
{
    // Sums and means stand at the foot of a table, so only its last rows are searched for them.
    private const int FooterRows = 20;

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

    private readonly ILookup<string, int> indexesByFoldedName;

    // Every row asks for the same few columns, and folding their names each time would be slow.
    private readonly Dictionary<string, int?> foundIndexes = [];

    private Table(string path, string[] header, List<RawRow> body, CellNumbers numbers)
    {
        Path = path;
        Numbers = numbers;
        indexesByFoldedName = header.Index().ToLookup(column => Names.Fold(column.Item), column => column.Index);

        var withoutRepeatedHeaders = body.Where(row => !row.Cells.SequenceEqual(header));
        Rows = [.. withoutRepeatedHeaders.Select(row => new TableRow(this, row.Line, row.Cells))];
    }

    public string Path { get; }

    public IReadOnlyList<TableRow> Rows { get; }

    internal CellNumbers Numbers { get; }

    public static Table Read(string path, params string[] required)
    {
        var bytes = UserFile.ReadBytes(path, UserFile.MaxTextBytes);
        return Workbook.IsWorkbook(bytes) ? ReadWorkbook(path, bytes, required) : ReadText(path, bytes, required);
    }

    internal int? IndexOf(string column)
    {
        if (foundIndexes.TryGetValue(column, out var index))
        {
            return index;
        }

        index = indexesByFoldedName[Names.Fold(column)].ToList() switch
        {
            [] => null,
            [var only] => only,
            _ => throw InputException.At(Path, TableRefusals.ColumnTwice(column)),
        };
        foundIndexes[column] = index;
        return index;
    }

    private static Table ReadWorkbook(string path, byte[] bytes, string[] required)
    {
        using var workbook = Workbook.Open(path, bytes);
        var candidates = new HeaderSearch(path, required).FindIn(workbook.Sheets, sheet => sheet.Rows);

        // A sheet with nothing under its header is a blank form, and gives way to one that is filled in.
        var filled = candidates.Where(candidate => candidate.Body.Any()).ToList();
        if (filled is [var first, var second, ..])
        {
            throw InputException.At(path, TableRefusals.OnTwoSheets(first.Source.Name, second.Source.Name));
        }

        var chosen = filled.FirstOrDefault() ?? candidates[0];
        var body = chosen.Body.ToList();
        RefuseSummaryRows(path, body);
        return new Table(path, chosen.Header.Cells, body, CellNumbers.OfWorkbook(body));
    }

    private static Table ReadText(string path, byte[] bytes, string[] required)
    {
        TableLimits.CheckText(path, bytes, DelimitedText.Separators);
        var text = new DelimitedText(path, UserFile.Decode(path, bytes));
        var candidates = new HeaderSearch(path, required).FindIn(DelimitedText.Separators, text.TopRows);

        // "#,serial" also passes for one column named serial, so the separator is the one that gives the most columns.
        var chosen = candidates.MaxBy(candidate => candidate.Header.Cells.Length)!;
        var separator = chosen.Source;
        var header = chosen.Header.Cells;
        var body = text.RowsBelow(chosen.Header.Line, separator).ToList();
        RefuseMisshapenRows(path, header.Length, body);
        RefuseSummaryRows(path, body);

        // A single column has no separator to find, so none says anything of its decimal mark.
        var hasSemicolons = separator == ';' && header.Length > 1;
        return new Table(path, header, body, CellNumbers.OfText(body, hasSemicolons));
    }

    private static void RefuseMisshapenRows(string path, int columns, List<RawRow> body)
    {
        foreach (var (line, cells) in body)
        {
            if (cells.Skip(columns).Any(cell => cell.Length > 0))
            {
                throw InputException.At($"{path}:{line}", TableRefusals.MoreCellsThanColumns(cells.Length, columns));
            }
        }

        foreach (var (line, cells) in body)
        {
            if (cells.Length == 1 && columns > 1)
            {
                throw InputException.At($"{path}:{line}", TableRefusals.NotARow(cells[0]));
            }
        }
    }

    private static void RefuseSummaryRows(string path, List<RawRow> body)
    {
        foreach (var (line, cells) in body.TakeLast(FooterRows))
        {
            var label = cells.FirstOrDefault(cell => cell.Length > 0) ?? "";
            if (SummaryWords.Contains(Names.Fold(label)))
            {
                throw InputException.At($"{path}:{line}", TableRefusals.SummaryRow(label));
            }
        }
    }
}
