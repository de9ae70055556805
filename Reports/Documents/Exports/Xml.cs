using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace TestStation.Documents;

/// <summary>What the exports in XML share.</summary>
internal static class Xml
{
    public static void Save(XStreamingElement root, Stream output)
    {
        using var writer = XmlWriter.Create(output, new XmlWriterSettings { Indent = true });
        root.Save(writer);
    }

    /// <returns>None where there is no value, which leaves the attribute out.</returns>
    public static XAttribute? Attribute(string name, object? value) =>
        value switch
        {
            null => null,
            string text => new XAttribute(name, Legible(text)),
            _ => new XAttribute(name, value),
        };

    /// <summary>With a space for each character that XML cannot hold, as in a garbled instrument's reply.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static string? Legible(string? text)
    {
        if (text is null || text.All(XmlConvert.IsXmlChar))
        {
            return text;
        }

        return string.Concat(text.EnumerateRunes().Select(rune => IsAllowed(rune) ? rune.ToString() : " "));
    }

    private static bool IsAllowed(Rune rune) => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value);
}
