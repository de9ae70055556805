using System.Globalization;

namespace TestStation.Specification;

/// <summary>Turns what a cell stores into the text that its author meant.</summary>
/// <param name="formats">By a cell's style.</param>
/// <param name="countsFrom1904">Whether the workbook's dates count from 1904 rather than from 1900.</param>
internal sealed class CellValues(List<string> sharedStrings, List<CellFormat> formats, bool countsFrom1904)
{
    // The types of cell, from ECMA-376. One without a type is a number.
    private const string NumberType = "n";
    private const string SharedStringType = "s";
    private const string BooleanType = "b";
    private const string FormulaTextType = "str";

    // Taken for an empty cell, it could pass a defect for which a size is optional.
    private const string FormulaWithoutResult = "(a formula without its result)";

    private const int DaysFrom1900To1904 = 1462;

    // Safely before the year 10000, where dates end.
    private const double LatestDay = 2_900_000;

    /// <param name="content">None for a formula without a result.</param>
    public string TextOf(string? type, int style, string? content)
    {
        if (content is null)
        {
            // A formula whose result is text may well have worked out to nothing.
            return type == FormulaTextType ? "" : FormulaWithoutResult;
        }

        if (content.Length == 0)
        {
            return "";
        }

        return type switch
        {
            SharedStringType => sharedStrings[WorkbookPart.WholeNumber(content)],
            BooleanType => content == "0" ? "FALSE" : "TRUE",
            NumberType or null => TextOfNumber(double.Parse(content, CultureInfo.InvariantCulture), style),
            _ => content,
        };
    }

    private string TextOfNumber(double value, int style)
    {
        var format = formats.ElementAtOrDefault(style) ?? CellFormat.General;
        if (format.IsDate && value is >= 0 and < LatestDay)
        {
            var epoch = countsFrom1904 ? DaysFrom1900To1904 : 0;
            return DateTime.FromOADate(value + epoch).ToString("s", CultureInfo.InvariantCulture);
        }

        // A number's format shows it as its author meant only where that pads it, as for the serial 007.
        if (format.Padding is { } zeros && double.IsInteger(value))
        {
            return value.ToString(zeros, CultureInfo.InvariantCulture);
        }

        return value.ToString("R", CultureInfo.InvariantCulture);
    }
}
