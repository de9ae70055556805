using System.Buffers;
using System.Text.RegularExpressions;
using System.Xml;

namespace TestStation.Specification;

/// <summary>As much of a number format as changes what a cell means.</summary>
/// <param name="Padding">The zeros of a format that pads a whole number, such as <c>000</c>.</param>
internal sealed partial record CellFormat(bool IsDate, string? Padding)
{
    // Each cell with such a format grows to its length.
    private const int LongestPadding = 64;

    private static readonly SearchValues<char> DateAndTimeLetters = SearchValues.Create("ymdhsYMDHS");

    public static CellFormat General { get; } = new(IsDate: false, Padding: null);

    private static CellFormat Date { get; } = new(IsDate: true, Padding: null);

    /// <summary>The format of each style that a cell can name, in the order of their numbers.</summary>
    public static List<CellFormat> ReadAll(WorkbookArchive archive, string stylesPart)
    {
        var custom = archive
            .ReadAll(stylesPart, "numFmt", xml => (Id: IdOf(xml), Code: xml["formatCode"] ?? ""))
            .DistinctBy(format => format.Id)
            .ToDictionary(format => format.Id, format => OfCode(format.Code));

        // The xf elements before cellXfs are named styles, which cells do not refer to.
        using var part = archive.Open(stylesPart);
        var reachedCellStyles = part.Each("cellXfs").Any();
        if (!reachedCellStyles)
        {
            return [];
        }

        var ids = part.Each("xf").Take(WorkbookArchive.MaxListed).Select(IdOf);
        return [.. ids.Select(id => custom.GetValueOrDefault(id) ?? BuiltIn(id))];
    }

    private static int IdOf(XmlReader xml) => WorkbookPart.WholeNumber(xml["numFmtId"]);

    private static CellFormat OfCode(string code)
    {
        if (code.Length is >= 2 and <= LongestPadding && code.All(c => c == '0'))
        {
            return new CellFormat(IsDate: false, Padding: code);
        }

        var placeholders = Literal().Replace(code, "");
        return placeholders.AsSpan().ContainsAny(DateAndTimeLetters) ? Date : General;
    }

    // The formats that ECMA-376 numbers itself, and a workbook does not spell out.
    private static CellFormat BuiltIn(int id)
    {
        var isDateOrTime = id is (>= 14 and <= 22) or (>= 45 and <= 47);
        var isEastAsianDate = id is (>= 27 and <= 36) or (>= 50 and <= 58);
        return isDateOrTime || isEastAsianDate ? Date : General;
    }

    /// <summary>What a number format prints as it stands, and its colours and conditions.</summary>
    [GeneratedRegex(
        """
            "[^"]*"|\[[^\]]*\]|[\\_*].
            """,
        RegexOptions.NonBacktracking
    )]
    private static partial Regex Literal();
}
