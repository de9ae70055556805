using System.Globalization;
using System.Text.RegularExpressions;

namespace TestStation.Specification;

/// <summary>A vendor's file with its comments and dead code blanked out, and what has been read from it so far.</summary>
internal sealed partial class InitSource
{
    private const int MostErrors = 20,
        MaxNesting = 64;
    private readonly List<(List<byte> Bytes, double WaitMs)> commands = [];
    private readonly List<string> errors = [];
    private readonly string name;
    private readonly int[] lineEnds;

    public InitSource(string name, string text)
    {
        this.name = name;
        lineEnds = [.. text.Index().Where(c => c.Item == '\n').Select(c => c.Index)];
        // Blanks of the same length, so that every place keeps its line.
        var lines = Comment()
            .Replace(text, comment =>
            {
                if (comment.Groups[1] is { Success: true, Length: 0 })
                {
                    Error(comment.Index, "this comment is never closed, and would hide all that follows");
                }
                return string.Concat(comment.Value.Select(c => c == '\n' ? c : ' '));
            })
            .Split('\n');
        // Each with the place of its #if, unless it has been complained of already.
        Stack<(bool? Live, int? At)> branches = [];
        SortedSet<int> doubtful = [];
        bool IsDead() => branches.Any(branch => branch.Live == false);
        for (int i = 0, at = 0; i < lines.Length; at += lines[i].Length + 1, i++)
        {
            var directive = Directive(lines[i]);
            if (directive is ["if" or "ifdef" or "ifndef", ..])
            {
                var isGuard =
                    directive is ["ifndef", var symbol]
                    && lines.Skip(i + 1).FirstOrDefault(line => !string.IsNullOrWhiteSpace(line)) is { } next
                    && Directive(next) is ["define", var defined, ..]
                    && defined == symbol;
                branches.Push(
                    (
                        directive is ["if", "0" or "(0)"] ? false
                        : isGuard || directive is ["if", "1" or "(1)"] ? true
                        : null,
                        at
                    )
                );
                if (branches.Count > MaxNesting)
                {
                    throw new InputException($"{name}:{i + 1}: more than {MaxNesting} levels of #if");
                }
            }
            else if (
                directive is ["else" or "elif" or "endif", ..]
                && branches.TryPop(out var ended)
                && directive[0] != "endif"
            )
            {
                branches.Push(
                    (
                        directive[0] == "else" ? !ended.Live
                        : ended.Live == true ? false
                        : null,
                        null
                    )
                );
                if (branches.Peek().Live is null && !IsDead())
                {
                    doubtful.Remove(ended.At ?? -1);
                    Error(at, "which branch of this #if holds cannot be told; delete the one that does not");
                }
            }
            lines[i] = directive is not null || IsDead() ? new string(' ', lines[i].Length) : lines[i];
            // Without a number there is no command, so a condition round an #include or an extern "C" does no harm.
            if (lines[i].Any(char.IsAsciiDigit))
            {
                doubtful.UnionWith(
                    branches.Where(branch => branch.Live is null).Select(branch => branch.At).OfType<int>()
                );
            }
        }
        foreach (var at in doubtful)
        {
            Error(at, "whether this #if holds cannot be told; delete the condition, or the code under it");
        }
        if (IsDead())
        {
            Error(
                branches.Last(branch => branch.Live == false).At ?? text.Length,
                "an #if has no #endif, and would hide all that follows"
            );
        }
        Code = string.Join('\n', lines);
    }

    public string Code { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>Of the command being read.</summary>
    public int Length => commands is [.., var last] ? last.Bytes.Count : 0;

    public void Error(int at, string cause) => errors.Add($"{name}:{LineOf(at)}: {cause}");

    public void Warn(int at, string what) => Warnings.Add($"line {LineOf(at)}: {what}");

    public void Begin(IEnumerable<byte> bytes) => commands.Add(([.. bytes], 0));

    public void Append(int at, byte value)
    {
        if (commands is [.., { WaitMs: 0 } last])
        {
            last.Bytes.Add(value);
        }
        else
        {
            Error(at, "this data follows no command");
        }
    }

    /// <summary>A wait before the first command is covered by the reset's own.</summary>
    public void Wait(double milliseconds)
    {
        if (commands.Count > 0)
        {
            commands[^1] = commands[^1] with { WaitMs = commands[^1].WaitMs + milliseconds };
        }
    }

    /// <summary>A count or a time, in C's spelling.</summary>
    public int Number(int at, string text)
    {
        text = text.Trim();
        var isHex = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        if (
            int.TryParse(
                isHex ? text[2..] : text,
                isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None,
                CultureInfo.InvariantCulture,
                out var value
            ) && value is >= 0 and <= 65535
        )
        {
            return value;
        }
        Error(at, $"'{Names.Shorten(text)}' is not a number");
        return 0;
    }

    /// <summary>Tables are in hex throughout, so a bare 98 has lost its 0x on the way, and would be sent as 62.</summary>
    public byte Byte(int at, string text)
    {
        var value = Number(at, text);
        if (value > 255 || (value > 9 && !text.Contains('x', StringComparison.OrdinalIgnoreCase)))
        {
            Error(
                at,
                value > 255
                    ? $"'{Names.Shorten(text.Trim())}' does not fit in a byte"
                    : $"'{Names.Shorten(text.Trim())}' has no 0x, so it may be hex or decimal; write it in hex"
            );
        }
        return (byte)value;
    }

    public IReadOnlyList<PanelCommand> Finish() =>
        errors.Count > 0
            ? throw new InputException(
                string.Join('\n', errors.Take(MostErrors))
                    + (errors.Count > MostErrors ? $"\nand {errors.Count - MostErrors} more" : "")
            )
        : commands.Count == 0 || commands.Exists(command => command.Bytes.Count == 0)
            ? throw new InputException($"{name}: there are no commands in it, or an empty one")
        :
        [
            .. commands.Select(command => new PanelCommand(
                [.. command.Bytes],
                TimeSpan.FromMilliseconds(command.WaitMs)
            )),
        ];

    private static string[]? Directive(string line) =>
        line.TrimStart() is ['#', .. var rest]
            ? rest.ToLowerInvariant().Replace("(", " (").Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries)
            : null;

    private int LineOf(int at) => (Array.BinarySearch(lineEnds, at) is var found && found < 0 ? ~found : found) + 1;

    [GeneratedRegex(@"//[^\n]*|/\*.*?(\*/|\z)", RegexOptions.Singleline | RegexOptions.NonBacktracking)]
    private static partial Regex Comment();
}
