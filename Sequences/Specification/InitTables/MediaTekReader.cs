using System.Text.RegularExpressions;

namespace TestStation.Specification;

/// <summary><c>{command, count, {data}}</c>; the count leaves the command out.</summary>
internal sealed partial class MediaTekReader(string code, InitLog log) : InitReader(code, log)
{
    // What may stand in the place of a command.
    private const string FlagPrefix = "REGFLAG";
    private const string DelayMs = "REGFLAG_DELAY";
    private const string DelayUs = "REGFLAG_UDELAY";
    private const string EndOfTable = "REGFLAG_END_OF_TABLE";

    private const string Blanks = " \t\n";
    private const string BlanksAndCommas = Blanks + ",";

    public static bool HasEntry(string code) => Entry().IsMatch(code);

    protected override void ReadCommands()
    {
        var entries = Entry().Matches(Code);
        for (var i = 0; i < entries.Count; i++)
        {
            var entry = entries[i];
            var count = ParseNumber(entry.Index, entry.Groups["count"].Value);
            if (i > 0)
            {
                CheckBetween(entries[i - 1], entry);
            }

            ReadEntry(entry, count);
        }

        CheckAround(entries[0], entries[^1]);
    }

    private static string CommandOf(Match entry)
    {
        var word = entry.Groups["command"].Value;
        return word.StartsWith(FlagPrefix, StringComparison.OrdinalIgnoreCase) ? word.ToUpperInvariant() : word;
    }

    private static int EndOf(Match entry) => entry.Index + entry.Length;

    private void ReadEntry(Match entry, int count)
    {
        var words = entry
            .Groups["data"]
            .Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var data = ParseBytes(entry.Index, words);
        switch (CommandOf(entry))
        {
            case DelayMs:
                AddWait(count);
                break;
            case DelayUs:
                AddWait(Math.Ceiling(count / (double)TimeSpan.MicrosecondsPerMillisecond));
                break;
            case EndOfTable:
                break;
            case var command:
                ReadCommand(entry.Index, command, count, data);
                break;
        }
    }

    private void ReadCommand(int at, string command, int count, byte[] data)
    {
        // C needs something between the braces, so a command without data often has a lone zero there.
        var isPlaceholder = count == 0 && data is [0];
        if (data.Length != count && !isPlaceholder)
        {
            Log.Error(at, InitMessages.WrongCount(count, data.Length));
        }

        BeginCommand([ParseByte(at, command), .. data.Take(count)]);
    }

    private void CheckBetween(Match previous, Match entry)
    {
        var gap = Code.AsSpan(EndOf(previous)..entry.Index);
        var stray = gap.IndexOfAnyExcept(BlanksAndCommas);
        if (stray >= 0)
        {
            Log.Error(EndOf(previous) + stray, gap.Contains(';') ? InitMessages.SecondTable : InitMessages.NotAnEntry);
        }
        else if (CommandOf(previous) == EndOfTable && CommandOf(entry) != EndOfTable)
        {
            Log.Error(entry.Index, InitMessages.AfterEndOfTable);
        }
    }

    /// <summary>A misshapen entry at either end of the table lies between no two others.</summary>
    private void CheckAround(Match first, Match last)
    {
        var before = Code.AsSpan(0, first.Index).TrimEnd(Blanks);
        var after = Code.AsSpan(EndOf(last)).TrimStart(BlanksAndCommas);
        if (after is ['{', ..])
        {
            Log.Error(Code.Length - after.Length, InitMessages.NotAnEntry);
        }
        else if (before is [.., '}' or ','])
        {
            Log.Error(before.Length, InitMessages.NotAnEntry);
        }
    }

    [GeneratedRegex(
        @"\{\s*(?<command>\w+)\s*,\s*(?<count>\w+)\s*,\s*\{(?<data>[^{}]*)\}\s*,?\s*\}",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex Entry();
}
