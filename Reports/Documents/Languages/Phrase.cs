using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace TestStation.Documents;

/// <summary>An interpolated string, kept as its wording and its values, so that only the wording is translated.</summary>
[InterpolatedStringHandler]
public readonly struct Phrase(int literalLength, int formattedCount)
{
    private readonly StringBuilder wording = new(literalLength + 3 * formattedCount);

    internal List<object?> Values { get; } = new(formattedCount);

    internal string Wording => wording.ToString();

    public void AppendLiteral(string literal) => wording.Append(literal);

    public void AppendFormatted<T>(T value, string? format = null)
    {
        wording.Append('{').Append(Values.Count).Append('}');
        Values.Add(
            value is IFormattable formattable ? formattable.ToString(format, CultureInfo.InvariantCulture) : value
        );
    }
}
