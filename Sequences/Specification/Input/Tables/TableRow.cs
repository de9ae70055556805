namespace TestStation.Specification;

/// <summary>One row of a user's table. Its errors name the file, line and column.</summary>
public sealed partial class TableRow
{
    private readonly Table table;
    private readonly int line;
    private readonly string[] cells;

    internal TableRow(Table table, int line, string[] cells)
    {
        this.table = table;
        this.line = line;
        this.cells = cells;
    }

    internal bool IsFromWorkbook => table.Numbers.AreFromWorkbook;

    /// <summary>Empty where the table has no such column, or the row ends before it.</summary>
    public string Text(string column) => table.IndexOf(column) is int index && index < cells.Length ? cells[index] : "";

    /// <summary>
    /// A name, such as a serial. A spreadsheet rounds a long one that is all digits, and several units then share it.
    /// </summary>
    public string RequiredText(string column)
    {
        var text = Text(column);
        if (text.Length == 0)
        {
            throw Error(column, TableRefusals.EmptyCell);
        }

        if (CellNumbers.LooksRounded(text))
        {
            throw Error(column, TableRefusals.RoundedName(text));
        }

        return text;
    }

    public double? Number(string column)
    {
        var text = Text(column);
        if (text.Length == 0)
        {
            return null;
        }

        var plain = Names.Narrow(text);
        if (table.Numbers.IsAmbiguous(plain))
        {
            throw Error(column, TableRefusals.AmbiguousNumber(text));
        }

        return CellNumbers.Parse(plain) ?? throw Error(column, TableRefusals.NotANumber(text));
    }

    public double RequiredNumber(string column) => Number(column) ?? throw Error(column, TableRefusals.EmptyCell);

    public int Count(string column, int least = 0)
    {
        var value = RequiredNumber(column);
        var text = Text(column);
        if (CellNumbers.LooksGrouped(Names.Narrow(text)))
        {
            throw Error(column, TableRefusals.AmbiguousCount(text));
        }

        if (!double.IsInteger(value) || value < least || value > int.MaxValue)
        {
            throw Error(column, TableRefusals.NotACount(least));
        }

        return (int)value;
    }

    public InputException Error(string column, Message cause) =>
        InputException.At($"{table.Path}:{line}", TableRefusals.InColumn(column, cause));

    /// <summary>One of an enum's names. A refusal calls it by the name of its column.</summary>
    internal T Choice<T>(string column)
        where T : struct, Enum
    {
        var text = Text(column);
        return Names.Find<T>(text) ?? throw Error(column, Names.NotKnown(column, text, Names.All<T>()));
    }
}
