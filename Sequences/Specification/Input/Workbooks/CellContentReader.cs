using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace TestStation.Specification;

/// <summary>Gathers what a cell or a shared string holds, which may be split into runs of different fonts.</summary>
internal sealed partial class CellContentReader(WorkbookPart part)
{
    private const string ValueElement = "v";
    private const string TextElement = "t";
    private const string FormulaElement = "f";
    private const string PhoneticGuideElement = "rPh";

    private readonly StringBuilder gathered = new();

    /// <summary>
    /// Of the element that the part is at, without its phonetic guide. None for a formula that has never been worked
    /// out.
    /// </summary>
    public string? Read()
    {
        var xml = part.Xml;
        var depth = xml.Depth;
        var openElement = "";
        var hasFormula = false;
        var guideHasBegun = false;
        gathered.Clear();
        while (part.MoveNextWithin(depth))
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                var opens = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement;
                openElement = opens ? xml.LocalName : "";
                hasFormula |= xml.LocalName == FormulaElement;
                guideHasBegun |= openElement == PhoneticGuideElement;
            }
            else if (openElement is ValueElement or TextElement && !guideHasBegun)
            {
                gathered.Append(xml.Value);
            }
        }

        if (hasFormula && gathered.Length == 0)
        {
            return null;
        }

        return Names.Trim(EscapedCharacter().Replace(gathered.ToString(), Unescape));
    }

    private static string Unescape(Match escape)
    {
        var character = (char)Convert.ToInt32(escape.Groups[1].Value, fromBase: 16);
        return character.ToString();
    }

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex EscapedCharacter();
}
