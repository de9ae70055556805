using System.Text.RegularExpressions;

namespace TestStation.Specification;

/// <summary>One reader for each way of writing a table. They differ most in whether a count includes the command byte.</summary>
internal static partial class InitReaders
{
    /// <summary>A call for each byte or packet. After <c>GP_COMMAD_PA(n)</c> come n data calls, the command among them.</summary>
    public static void Calls(InitSource source)
    {
        var bridged = source.Code.Contains("GP_COMMAD_PA", StringComparison.OrdinalIgnoreCase);
        (int At, int Count)? announced = null;
        var inBridgeSetUp = false;
        void Close()
        {
            if (announced is var (at, count) && count != source.Length)
            {
                source.Error(at, $"the count is {count}, but {source.Length} bytes follow");
            }
            (announced, inBridgeSetUp) = (null, false);
        }
        foreach (Match broken in BrokenCall().Matches(source.Code))
        {
            source.Error(
                broken.Index,
                $"{Names.Shorten(broken.Groups[1].Value)}(…) is never closed, or has brackets inside; give it plain numbers"
            );
        }
        foreach (Match call in Call().Matches(source.Code))
        {
            var (at, name, arguments) = (call.Index, Names.Fold(call.Groups[1].Value), call.Groups[2].Value.Split(','));
            var verb = name.StartsWith("spi", StringComparison.Ordinal) ? name[3..] : name;
            byte[] Bytes() => Array.ConvertAll(arguments, argument => source.Byte(at, argument));
            if (verb is "writedata" or "wd")
            {
                Array.ForEach(inBridgeSetUp ? [] : Bytes(), value => source.Append(at, value));
                continue;
            }
            Close();
            switch (verb)
            {
                case "gpcommadpa":
                    announced = (at, source.Number(at, arguments[0]));
                    source.Begin([]);
                    break;
                case "writecmd" or "writecomm" or "writecommand" when bridged:
                    // These set up the bridge chip, and never reach the panel.
                    inBridgeSetUp = true;
                    break;
                case "writecmd"
                or "writecomm"
                or "writecommand"
                or "ssdsingle"
                or "genericshortwrite1p"
                or "ili9881ccommandinstr":
                    source.Begin(Bytes());
                    break;
                case "ili9881cswitchpageinstr":
                    source.Begin([0xFF, 0x98, 0x81, .. Bytes()]);
                    break;
                case "delay" or "delayms" or "mdelay" or "msleep":
                    source.Wait(source.Number(at, arguments[0]));
                    break;
                // A lost packet, above all a page switch, would send the later ones to the wrong registers.
                case var _ when Packet().IsMatch(call.Value):
                    source.Error(
                        at,
                        $"{call.Groups[1].Value}(…) is not known, and may send something; write it as WriteComm and WriteData, or delete it"
                    );
                    break;
                case var _ when arguments[0].Trim() is not ("" or "void"):
                    source.Warn(at, $"{call.Groups[1].Value}(…) is not known, and is left out");
                    break;
            }
        }
        Close();
    }

    /// <summary><c>{command, count, {data}}</c>; the count leaves the command out.</summary>
    public static void MediaTek(InitSource source)
    {
        static string Mark(Match entry) =>
            entry.Groups[1].Value is var word && word.StartsWith("REGFLAG", StringComparison.OrdinalIgnoreCase)
                ? word.ToUpperInvariant()
                : word;
        Match? previous = null;
        foreach (Match entry in TableEntry().Matches(source.Code))
        {
            var (at, first, count) = (entry.Index, Mark(entry), source.Number(entry.Index, entry.Groups[2].Value));
            var gapStart = previous is null ? at : previous.Index + previous.Length;
            if (
                source.Code.AsSpan(gapStart, at - gapStart) is var gap
                && gap.IndexOfAnyExcept(" \t\n,") is >= 0 and var stray
            )
            {
                source.Error(
                    gapStart + stray,
                    gap.Contains(';')
                        ? "a second table follows; keep only the one that initialises"
                        : "this is not an entry such as {0x36, 1, {0x00}}"
                );
            }
            else if (
                previous is not null
                && Mark(previous) == "REGFLAG_END_OF_TABLE"
                && first != "REGFLAG_END_OF_TABLE"
            )
            {
                source.Error(
                    at,
                    "this follows REGFLAG_END_OF_TABLE, so the vendor's driver never sends it; delete the one or the other"
                );
            }
            previous = entry;
            var data = entry
                .Groups[3]
                .Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Select(value => source.Byte(at, value))
                .ToArray();
            if (first is "REGFLAG_DELAY" or "REGFLAG_UDELAY")
            {
                source.Wait(first == "REGFLAG_DELAY" ? count : Math.Ceiling(count / 1000.0));
            }
            else if (first != "REGFLAG_END_OF_TABLE")
            {
                // C needs something between the braces, so a command without data often has a lone zero there.
                if (data.Length != count && (count, data) is not (0, [0]))
                {
                    source.Error(at, $"the count is {count}, but {data.Length} bytes follow");
                }
                source.Begin([source.Byte(at, first), .. data.Take(count)]);
            }
        }
        var end = previous!.Index + previous.Length;
        var start = TableEntry().Match(source.Code).Index;
        if (
            source.Code.AsSpan(end).TrimStart(" \t\n,") is ['{', ..]
            || source.Code.AsSpan(0, start).TrimEnd(" \t\n") is [.., '}' or ',']
        )
        {
            source.Error(
                source.Code.AsSpan(end).TrimStart(" \t\n,") is ['{', ..]
                    ? source.Code.IndexOf('{', end)
                    : source.Code.AsSpan(0, start).TrimEnd(" \t\n").Length,
                "this is not an entry such as {0x36, 1, {0x00}}"
            );
        }
    }

    /// <summary>Bare hex: packet type, wait afterwards, length with the command, payload. Each packet starts on a new line, which is how a wrong length shows.</summary>
    public static void Rockchip(InitSource source)
    {
        var body = Sequence().Match(source.Code).Groups[1];
        var words = Word()
            .Matches(body.Value)
            .Select(word =>
                (At: body.Index + word.Index, Value: source.Byte(body.Index + word.Index, "0x" + word.Value))
            )
            .ToList();
        bool StartsLine(int index) =>
            index >= words.Count
            || source.Code.AsSpan(words[index - 1].At, words[index].At - words[index - 1].At).Contains('\n');
        static bool IsType(byte value) => value is 0x05 or 0x15 or 0x39 or 0x03 or 0x13 or 0x23 or 0x29;
        var byLines = Enumerable.Range(1, Math.Max(0, words.Count - 1)).Any(StartsLine);
        for (var i = 0; i < words.Count; )
        {
            var end = i + 3 + words.ElementAtOrDefault(i + 2).Value;
            if (
                !IsType(words[i].Value)
                || end == i + 3
                || end > words.Count
                || (end < words.Count && (!IsType(words[end].Value) || (byLines && !StartsLine(end))))
            )
            {
                var length = end - i - 3;
                for (end = i + 1; !StartsLine(end) || (end < words.Count && !IsType(words[end].Value)); )
                {
                    end++;
                }
                source.Error(
                    words[i].At,
                    IsType(words[i].Value)
                        ? $"the length is {length}, but {Math.Max(0, end - i - 3)} bytes follow"
                        : $"{words[i].Value:X2} is not a packet type"
                );
            }
            else
            {
                source.Begin(words[(i + 3)..end].Select(word => word.Value));
                source.Wait(words[i + 1].Value);
            }
            i = end;
        }
    }

    public static void MipiDbi(InitSource source)
    {
        foreach (Match line in Line().Matches(source.Code))
        {
            switch (
                line.Value.Split('#')[0].ToLowerInvariant().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            )
            {
                case ["command", _, ..] words:
                    source.Begin(words.Skip(1).Select(word => source.Byte(line.Index, word)));
                    break;
                case ["delay", var time]:
                    source.Wait(source.Number(line.Index, time));
                    break;
                case not []:
                    source.Error(line.Index, "expected 'command' with its bytes, or 'delay' with milliseconds");
                    break;
            }
        }
    }

    [GeneratedRegex(@"\{\s*(\w+)\s*,\s*(\w+)\s*,\s*\{([^{}]*)\}\s*,?\s*\}", RegexOptions.NonBacktracking)]
    public static partial Regex TableEntry();

    [GeneratedRegex(@"([A-Za-z_]\w*)\s*\(([^()]*)\)", RegexOptions.NonBacktracking)]
    private static partial Regex Call();

    /// <summary>A call that sends or waits, and that <see cref="Call"/> would pass over: <c>WriteData((u8)0x2A)</c>, or the end of a cut file.</summary>
    [GeneratedRegex(
        @"\b(\w*(?:write|commad|delay|msleep|ssd_single|_instr)\w*|(?:spi_?)?w_?d)\s*\([^()]*(?:\(|\z)",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking
    )]
    private static partial Regex BrokenCall();

    /// <summary>A call with a number in hex, or with any number and a name that speaks of sending.</summary>
    [GeneratedRegex(
        @"[(,]\s*0x|(write|send|cmd|comm|dcs|data|page)\w*\s*\((.*,)?\s*\d",
        RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.NonBacktracking
    )]
    private static partial Regex Packet();

    [GeneratedRegex(@"panel-init-sequence\s*=\s*\[([^\]]*)\]", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Sequence();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"[^\n]+")]
    private static partial Regex Line();
}
