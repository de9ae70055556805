using System.Text;

namespace TestStation.Visa;

/// <summary>A line without its terminator, or the payload of an IEEE 488.2 block.</summary>
internal readonly record struct Reply(byte[] Bytes, bool IsBlock)
{
    private static readonly char[] Padding = ['\0', '\r', '\n', ' ', '\t'];

    /// <summary>A line without its padding, or a block's payload as it came.</summary>
    public string ToText()
    {
        var text = Encoding.Latin1.GetString(Bytes);
        return IsBlock ? text : text.Trim(Padding);
    }
}
