using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace TestStation.Messages;

/// <summary>Takes an interpolated string apart into its wording and its values. Only the compiler calls it.</summary>
[InterpolatedStringHandler]
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct MessageTemplate(int literalLength, int formattedCount)
{
    private readonly StringBuilder text = new(literalLength);
    private readonly List<Message> arguments = new(formattedCount);

    internal string Text => text.ToString();

    internal IReadOnlyList<Message> Arguments => arguments;

    public void AppendLiteral(string literal)
    {
        var isFormat = formattedCount > 0;
        text.Append(isFormat ? literal.Replace("{", "{{").Replace("}", "}}") : literal);
    }

    /// <summary>A <see cref="Message"/> is translated in its turn; any other value stays as it is written.</summary>
    public void AppendFormatted<T>(T value, string? format = null)
    {
        text.Append('{').Append(arguments.Count).Append('}');
        arguments.Add(
            value switch
            {
                Message message => message,
                IFormattable figure => Message.Verbatim(figure.ToString(format, CultureInfo.InvariantCulture)),
                _ => Message.Verbatim(value?.ToString() ?? ""),
            }
        );
    }
}
