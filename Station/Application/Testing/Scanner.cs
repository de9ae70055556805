using System.Text.RegularExpressions;

namespace TestStation.Application;

/// <summary>Works out what was printed on a label, from what a scanner typed through whichever input method was on.</summary>
internal sealed partial class Scanner(IOptions<Settings> settings)
{
    public string Read(string typed)
    {
        var console = settings.Value.Console;
        var text = UndoInputMethod(typed).Trim();
        if (text.StartsWith(console.ScannerPrefix, StringComparison.Ordinal))
        {
            text = text[console.ScannerPrefix.Length..];
        }

        if (text.EndsWith(console.ScannerSuffix, StringComparison.Ordinal))
        {
            text = text[..^console.ScannerSuffix.Length];
        }

        return SymbologyIdentifier().Replace(text, "").Trim();
    }

    /// <summary>A Chinese input method turns ASCII into full-width letters and its own punctuation.</summary>
    private static string UndoInputMethod(string typed)
    {
        var narrow = Names.Narrow(typed).Replace("——", "_");
        return string.Concat(narrow.Where(IsVisible).Select(AsciiPunctuation));
    }

    private static bool IsVisible(char c) => !char.IsControl(c) && c is not ('\u200B' or '\uFEFF');

    private static char AsciiPunctuation(char c) =>
        c switch
        {
            '。' => '.',
            '、' => '/',
            '】' => ']',
            '【' => '[',
            _ => c,
        };

    /// <summary>Of ISO/IEC 15424, such as ]C0 for Code 128.</summary>
    [GeneratedRegex(@"^\][A-Za-z][0-9A-Za-z]")]
    private static partial Regex SymbologyIdentifier();
}
