namespace TestStation.Specification;

/// <summary>What a table, one of its rows or a cell is refused with.</summary>
internal static class TableRefusals
{
    public static Message UnclosedQuote { get; } = new("table.unclosed-quote", "a quotation mark is never closed");

    public static Message EmptyCell { get; } = new("table.empty-cell", "the cell is empty");

    public static Message NotAboveZero { get; } = new("table.not-above-zero", "must be above zero");

    public static Message NoHeader(string[] missing)
    {
        var columns = string.Join(", ", missing);
        return missing.Length > 1
            ? new Message("table.no-columns", $"no header row with the columns {columns}")
            : new Message("table.no-column", $"no header row with the column {columns}");
    }

    public static Message ColumnTwice(string column) =>
        new("table.column-twice", $"the header names the column '{column}' twice");

    public static Message OnTwoSheets(string first, string second) =>
        new(
            "table.on-two-sheets",
            $"the sheets '{Names.Shorten(first)}' and '{Names.Shorten(second)}' both hold such a table; "
                + $"join them, or hide one"
        );

    public static Message MoreCellsThanColumns(int cells, int columns) =>
        new(
            "table.more-cells-than-columns",
            $"{cells} cells under a header of {columns}; a decimal comma in a comma-separated file must be quoted"
        );

    public static Message NotARow(string text) =>
        new("table.not-a-row", $"'{Names.Shorten(text)}' is not a row of the table; remove it");

    public static Message SummaryRow(string label) =>
        new("table.summary-row", $"'{label}' sums up the other rows, and would be read as one more; remove it");

    public static Message InColumn(string column, Message cause) => new("table.in-column", $"column {column}: {cause}");

    public static Message RoundedName(string cell) =>
        new(
            "table.rounded-name",
            $"'{cell}' is a long number that a spreadsheet has rounded; format the column as text, and enter it again"
        );

    public static Message NotANumber(string cell) =>
        new("table.not-a-number", $"'{Names.Shorten(cell)}' is not a number");

    public static Message AmbiguousNumber(string cell) =>
        new(
            "table.ambiguous-number",
            $"'{Names.Shorten(cell)}' could be a decimal or a thousands separator; "
                + $"use one decimal mark throughout and no grouping"
        );

    public static Message NotACount(int least) => new("table.not-a-count", $"must be a whole number from {least}");

    public static Message AmbiguousCount(string cell) =>
        new(
            "table.ambiguous-count",
            $"'{cell}' could have a decimal or a thousands separator; write a count with neither"
        );
}
