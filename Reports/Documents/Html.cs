using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace TestStation.Documents;

/// <summary>Markup. Only literals in the source become markup; whatever fills a hole is escaped, unless it is markup already.</summary>
internal readonly struct Html
{
    private readonly string? markup;

    private Html(string markup) => this.markup = markup;

    public bool IsEmpty => string.IsNullOrEmpty(markup);

    public static Html H(Builder builder) => new(builder.ToString());

    public static Html When(bool condition, Html html) => condition ? html : default;

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html> render) =>
        new(string.Concat(items.Select(item => render(item).markup)));

    /// <summary>For the project's own style sheet.</summary>
    public static Html Trusted(string markup) => new(markup);

    public override string ToString() => markup ?? "";

    [InterpolatedStringHandler]
    public readonly struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + 8 * formattedCount);

        public void AppendLiteral(string literal) => text.Append(literal);

        public void AppendFormatted(Html html) => text.Append(html.markup);

        public void AppendFormatted<T>(T value, string? format = null)
        {
            foreach (
                var c in (
                    value is IFormattable formattable
                        ? formattable.ToString(format, CultureInfo.InvariantCulture)
                        : value?.ToString()
                ) ?? ""
            )
            {
                _ = c switch
                {
                    '<' => text.Append("&lt;"),
                    '>' => text.Append("&gt;"),
                    '&' => text.Append("&amp;"),
                    '"' => text.Append("&quot;"),
                    '\'' => text.Append("&#39;"),
                    _ => text.Append(c),
                };
            }
        }

        public override string ToString() => text.ToString();
    }
}
