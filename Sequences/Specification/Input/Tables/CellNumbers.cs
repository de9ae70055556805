using System.Globalization;
using System.Text.RegularExpressions;

namespace TestStation.Specification;

/// <summary>How one table writes its numbers. 1,200 may be a little over one, or over a thousand.</summary>
internal sealed partial class CellNumbers
{
    private readonly bool commaIsDecimal;
    private readonly bool pointIsDecimal;

    private CellNumbers(bool commaIsDecimal, bool pointIsDecimal)
    {
        this.commaIsDecimal = commaIsDecimal;
        this.pointIsDecimal = pointIsDecimal;
    }

    /// <summary>They are then as stored, which is not always as shown.</summary>
    public bool AreFromWorkbook { get; private init; }

    /// <summary>A workbook stores numbers with a point, whatever it shows. A comma can only be in text.</summary>
    public static CellNumbers OfWorkbook(IReadOnlyList<RawRow> body) =>
        new(commaIsDecimal: ProvesDecimal(body, ','), pointIsDecimal: true) { AreFromWorkbook = true };

    public static CellNumbers OfText(IReadOnlyList<RawRow> body, bool hasSemicolons)
    {
        // Semicolons speak for a decimal comma, unless the numbers themselves speak for a point.
        var commaIsDecimal =
            ProvesDecimal(body, ',') || (hasSemicolons && FractionsWith(body, ',').Any() && !ProvesDecimal(body, '.'));
        return new CellNumbers(commaIsDecimal, pointIsDecimal: !commaIsDecimal);
    }

    /// <summary>A finite number with either decimal mark, or none.</summary>
    public static double? Parse(string text)
    {
        var withPoint = text.Replace(',', '.');
        var isNumber = double.TryParse(withPoint, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    /// <summary>Like 1,200 or 12.500, whose mark could set off the thousands.</summary>
    public static bool LooksGrouped(string text) => Grouped().IsMatch(text);

    /// <summary>Like 1.23457E+11, as a spreadsheet saves a long row of digits.</summary>
    public static bool LooksRounded(string text) => Rounded().IsMatch(text);

    public bool IsAmbiguous(string text)
    {
        if (!LooksGrouped(text))
        {
            return false;
        }

        return text.Contains(',') ? !commaIsDecimal : !pointIsDecimal;
    }

    private static bool ProvesDecimal(IReadOnlyList<RawRow> body, char mark) =>
        FractionsWith(body, mark).Any(cell => !LooksGrouped(cell));

    private static IEnumerable<string> FractionsWith(IReadOnlyList<RawRow> body, char mark) =>
        body.SelectMany(row => row.Cells).Where(cell => cell.Contains(mark) && Fraction().IsMatch(cell));

    [GeneratedRegex(@"^[-−+]?\d+[.,]\d+([eE][-+]?\d+)?$")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"^\d([.,]\d{1,16})?E\+\d\d$")]
    private static partial Regex Rounded();

    [GeneratedRegex(@"^[-−+]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Grouped();
}
