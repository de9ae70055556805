using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace TestStation.Sequences.Tests;

/// <summary>One of the ways in which people and their programs save a file.</summary>
/// <param name="Extension">What the file's name then ends in, where that changes.</param>
internal sealed partial record SavedForm(string Name, Func<string, byte[]> Save, string? Extension = null)
{
    private static SavedForm[] OfAnyText =>
        [
            new("byte-order mark", text => WithMark(Encoding.UTF8, text)),
            new("UTF-16", text => WithMark(Encoding.Unicode, text.ReplaceLineEndings("\r\n"))),
            new("UTF-16 big-endian", text => WithMark(Encoding.BigEndianUnicode, text)),
            new("UTF-16 unmarked", Encoding.Unicode.GetBytes),
            new("GBK", text => CodePagesEncodingProvider.Instance.GetEncoding(936)!.GetBytes(text)),
            new("Windows-1252", Encoding.Latin1.GetBytes),
            Edited("CR LF", text => text.Replace("\n", "\r\n")),
            Edited("CR", text => text.Replace('\n', '\r')),
            Edited("empty lines", text => "\n" + text.Replace("\n", "\n\n")),
            Edited("no last line end", text => text.TrimEnd()),
        ];

    private static SavedForm[] OfTables =>
        [
            Edited("semicolons", text => text.Replace(',', ';').Replace('.', ',')),
            Edited("tabs", text => text.Replace(',', '\t').Replace('.', ',')),
            Edited("quoted", text => Cell().Replace(text, "\"$0\"")),
            Edited("padded", text => Cell().Replace(text, " $0\u00A0")),
            Edited("empty rows and a column", text => text.Replace("\n", ",\n,,\n")),
            Edited("numbered", NumberRows),
            Edited("two columns of notes", text => text.Replace("\n", ",note,note\n")),
            Edited("title", text => "5\" modules, week 3; line 2\n\"Two\nlines\"\n\n" + text),
            Edited("column's name as title", text => $"{text.Split(',', '\n')[0]}\n{text}"),
            Edited("wrapped header", text => Header().Replace(text, WrapNames)),
            Edited("header and kinds in capitals", text => Kind().Replace(Header().Replace(text, Capitals), Capitals)),
            Xlsx("xlsx", text => text, line => line.Split(',')),
            Xlsx("xlsx with a title", text => "Week 3\n\n" + text, line => ["", .. line.Split(',')]),
        ];

    private static SavedForm[] OfKeysAndValues =>
        [
            // An instrument's name is the user's own, so it keeps its spelling.
            Edited("keys in capitals", text =>
                Key().Replace(text, key => key.Value == "dmm" ? key.Value : Capitals(key))
            ),
            Edited("keys in snake case", text => Key().Replace(text, SnakeCase)),
            Edited("kinds in capitals", text => Kind().Replace(text, Capitals)),
        ];

    private static SavedForm[] OfYaml =>
        [Edited("pasted spaces", text => text.Replace(": ", ":\u00A0").Replace("\n  ", "\n\u3000 "))];

    private static SavedForm[] OfJson =>
        [Edited("whole numbers with a point", text => text.Replace("1500", "1500.0").Replace("4095", "4095.0"))];

    private static SavedForm[] OfCode =>
        [
            Edited("code in capitals", text => text.ToUpperInvariant()),
            Edited("code in small letters", text => text.ToLowerInvariant()),
            Xlsx("xlsx", text => text, line => [line]),
        ];

    public static IEnumerable<SavedForm> For(SampleFile sample) =>
        Path.GetExtension(sample.Name) switch
        {
            ".csv" => [.. OfAnyText, .. OfTables],
            ".yaml" => [.. OfAnyText, .. OfKeysAndValues, .. OfYaml],
            ".json" => [.. OfAnyText, .. OfKeysAndValues, .. OfJson],
            ".c" => [.. OfAnyText, .. OfCode],
            _ => OfAnyText,
        };

    public string NameOf(SampleFile sample) =>
        Extension is null ? sample.Name : Path.ChangeExtension(sample.Name, Extension);

    private static SavedForm Edited(string name, Func<string, string> edit) =>
        new(name, text => Encoding.UTF8.GetBytes(edit(text)));

    private static SavedForm Xlsx(string name, Func<string, string> edit, Func<string, string[]> cellsOf) =>
        new(name, text => WorkbookOf(edit(text).Split('\n').Select(cellsOf)), ".xlsx");

    private static byte[] WithMark(Encoding encoding, string text) =>
        [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];

    private static string NumberRows(string text)
    {
        var lines = text.TrimEnd().Split('\n');
        var rows = lines.Skip(1).Select((line, index) => $"{index + 1},{line}\n");
        return $"#,{lines[0]}\n{string.Concat(rows)}";
    }

    private static string WrapNames(Match header) =>
        Cell().Replace(header.Value, name => $"\"{name.Value.Replace('_', '\n')}\"");

    private static string Capitals(Match word) =>
        JsonNamingPolicy.SnakeCaseUpper.ConvertName(word.Value).Replace('_', ' ').Replace('-', ' ');

    private static string SnakeCase(Match word) =>
        JsonNamingPolicy.SnakeCaseLower.ConvertName(word.Value).Replace('-', '_');

    private static byte[] WorkbookOf(IEnumerable<string[]> rows)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet();
        foreach (var (row, cells) in rows.Index())
        {
            foreach (var (column, text) in cells.Index().Where(cell => cell.Item.Length > 0))
            {
                Enter(sheet.Cell(row + 1, column + 1), text);
            }
        }

        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }

    /// <summary>
    /// As a spreadsheet keeps what is typed: numbers as numbers, with a format for their leading zeros.
    /// </summary>
    private static void Enter(IXLCell cell, string text)
    {
        var hasLeadingZeros = text.StartsWith("00", StringComparison.Ordinal);
        cell.Value = double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : text;
        cell.Style.NumberFormat.Format = hasLeadingZeros ? new string('0', text.Length) : "0.0 \"mm\"";
    }

    [GeneratedRegex(@"[^,\n]+")]
    private static partial Regex Cell();

    [GeneratedRegex(@"\A.*")]
    private static partial Regex Header();

    [GeneratedRegex("""(?<=[{,] |^ *|")[A-Za-z][\w-]+(?="?:[ \n])""", RegexOptions.Multiline)]
    private static partial Regex Key();

    [GeneratedRegex(
        """\b(dim-spot|edge-chip|white|red|left|down|S-2|power-up|wait|any|true|zh-CN|even|source|(?<="meter": ")dmm)\b"""
    )]
    private static partial Regex Kind();
}
