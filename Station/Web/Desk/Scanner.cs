using System.Text.RegularExpressions;

namespace TestStation.Station.Web;

internal static partial class Scanner
{
    /// <summary>What was printed on the label, from what a scanner typed through whichever input method was on.</summary>
    public static string Read(string typed, ConsoleSettings settings)
    {
        var text = string.Concat(
                Names
                    .Narrow(typed)
                    .Replace("——", "_")
                    .Where(c => !char.IsControl(c) && c is not ('\u200B' or '\uFEFF'))
                    .Select(c =>
                        c switch
                        {
                            '。' => '.',
                            '、' => '/',
                            '】' => ']',
                            '【' => '[',
                            _ => c,
                        }
                    )
            )
            .Trim();
        text = text.StartsWith(settings.ScannerPrefix, StringComparison.Ordinal)
            ? text[settings.ScannerPrefix.Length..]
            : text;
        text = text.EndsWith(settings.ScannerSuffix, StringComparison.Ordinal)
            ? text[..^settings.ScannerSuffix.Length]
            : text;
        return Symbology().Replace(text, "").Trim();
    }

    /// <summary>The identifier of ISO/IEC 15424, such as ]C0 for Code 128.</summary>
    [GeneratedRegex(@"^\][A-Za-z][0-9A-Za-z]")]
    private static partial Regex Symbology();
}
