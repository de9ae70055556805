using System.Text.RegularExpressions;

namespace TestStation.Specification;

/// <summary>
/// Bare hex: packet type, wait afterwards, length with the command, payload. Each packet starts on a new line, which is
/// how a wrong length shows.
/// </summary>
internal sealed partial class RockchipReader(string code, InitLog log) : InitReader(code, log)
{
    private const int WaitOffset = 1;
    private const int LengthOffset = 2;
    private const int HeaderLength = 3;

    // MIPI DSI's data types for a write: DCS short and long, then generic short and long.
    private static readonly byte[] PacketTypes = [0x05, 0x15, 0x39, 0x03, 0x13, 0x23, 0x29];

    private readonly List<Word> words = [];
    private bool hasSeveralLines;

    protected override void ReadCommands()
    {
        var body = Sequence().Match(Code).Groups[1];
        foreach (Match word in NonBlank().Matches(body.Value))
        {
            var at = body.Index + word.Index;
            words.Add(new Word(at, ParseByte(at, "0x" + word.Value)));
        }

        hasSeveralLines = Enumerable.Range(0, words.Count).Skip(1).Any(StartsLine);
        var next = 0;
        while (next < words.Count)
        {
            next = ReadPacket(next);
        }
    }

    /// <returns>The index of the word that the next packet starts at.</returns>
    private int ReadPacket(int start)
    {
        var length = start + LengthOffset < words.Count ? words[start + LengthOffset].Value : 0;
        var payloadStart = start + HeaderLength;
        var end = payloadStart + length;
        if (!IsPacketType(start) || length == 0 || !CanEndAt(end))
        {
            return SkipBadPacket(start, length);
        }

        BeginCommand(words[payloadStart..end].Select(word => word.Value));
        AddWait(words[start + WaitOffset].Value);
        return end;
    }

    /// <summary>Logs it, and goes on at the next line that starts as a packet does.</summary>
    private int SkipBadPacket(int start, int length)
    {
        var next = start + 1;
        while (next < words.Count && !(StartsLine(next) && IsPacketType(next)))
        {
            next++;
        }

        var following = Math.Max(0, next - start - HeaderLength);
        var cause = IsPacketType(start)
            ? InitMessages.WrongLength(length, following)
            : InitMessages.NotAPacketType(words[start].Value);
        Log.Error(words[start].At, cause);
        return next;
    }

    private bool CanEndAt(int index)
    {
        if (index >= words.Count)
        {
            return index == words.Count;
        }

        return IsPacketType(index) && (!hasSeveralLines || StartsLine(index));
    }

    private bool IsPacketType(int index) => PacketTypes.Contains(words[index].Value);

    private bool StartsLine(int index) => Code.AsSpan(words[index - 1].At..words[index].At).Contains('\n');

    [GeneratedRegex(@"panel-init-sequence\s*=\s*\[([^\]]*)\]", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Sequence();

    [GeneratedRegex(@"\S+")]
    private static partial Regex NonBlank();

    private readonly record struct Word(int At, byte Value);
}
