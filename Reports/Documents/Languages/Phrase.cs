using System.Runtime.CompilerServices;

namespace TestStation.Documents;

/// <summary>An interpolated label, kept as its wording and its values, so that the wording can be looked up.</summary>
[InterpolatedStringHandler]
public readonly struct Phrase(int literalLength, int formattedCount)
{
    private readonly MessageTemplate template = new(literalLength, formattedCount);

    internal string Wording => template.Text;

    internal IReadOnlyList<Message> Values => template.Arguments;

    public void AppendLiteral(string literal) => template.AppendLiteral(literal);

    public void AppendFormatted<T>(T value, string? format = null) => template.AppendFormatted(value, format);
}
