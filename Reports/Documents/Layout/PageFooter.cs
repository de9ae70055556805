using System.Text;

namespace TestStation.Documents.Layout;

/// <summary>The CSS that puts a report's name and "page n of m" at the foot of each printed page.</summary>
internal static class PageFooter
{
    public static string Style(string name, Language language)
    {
        var numbering = Escape(language.Translate("Page {0} of {1}"))
            .Replace(Escape("{0}"), "\" counter(page) \"", StringComparison.Ordinal)
            .Replace(Escape("{1}"), "\" counter(pages) \"", StringComparison.Ordinal);
        return $$"""
            @page {
              @bottom-left { content: "{{Escape(name)}}"; }
              @bottom-right { content: "{{numbering}}"; }
            }
            """;
    }

    /// <summary>Leaves no quote, backslash or angle bracket with which a name could end its string or the style.</summary>
    private static string Escape(string text) => string.Concat(text.EnumerateRunes().Select(Escape));

    private static string Escape(Rune rune) => Rune.IsLetterOrDigit(rune) ? rune.ToString() : $"\\{rune.Value:x} ";
}
