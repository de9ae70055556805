using System.Text.RegularExpressions;

namespace TestStation.Specification;

/// <summary>
/// Blanks out the comments, directives and dead branches of a vendor's C file. The blanks are as long as what they
/// replace, so that every place keeps its line.
/// </summary>
internal sealed partial class Preprocessor(string text, InitLog log)
{
    // Each line looks through all the branches that it is in.
    private const int MaxNesting = 64;

    private readonly Stack<Branch> branches = [];

    // Where each #if stands that may or may not hold, and has code under it.
    private readonly SortedSet<int> undecidedConditions = [];

    private enum BranchState
    {
        Live,
        Dead,
        Undecided,
    }

    private bool IsInDeadBranch => branches.Any(branch => branch.State == BranchState.Dead);

    public string LiveCode()
    {
        var lines = Comment().Replace(text, BlankComment).Split('\n');
        var lineStart = 0;
        for (var i = 0; i < lines.Length; i++)
        {
            var directive = DirectiveIn(lines[i]);
            if (directive is not null)
            {
                Follow(directive, lineStart, linesBelow: lines.Skip(i + 1));
            }

            if (directive is not null || IsInDeadBranch)
            {
                lines[i] = new string(' ', lines[i].Length);
            }

            NoteUndecidedConditionsOver(lines[i]);
            lineStart += lines[i].Length + 1;
        }

        ReportConditions();
        return string.Join('\n', lines);
    }

    /// <summary>The words after the #, in lower case.</summary>
    private static string[]? DirectiveIn(string line)
    {
        if (line.TrimStart() is not ['#', .. var rest])
        {
            return null;
        }

        return rest.ToLowerInvariant()
            .Replace("(", " (")
            .Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries);
    }

    private static BranchState StateOfCondition(string[] directive, IEnumerable<string> linesBelow) =>
        directive switch
        {
            ["if", "0" or "(0)"] => BranchState.Dead,
            ["if", "1" or "(1)"] => BranchState.Live,
            ["ifndef", var symbol] when IsIncludeGuard(symbol, linesBelow) => BranchState.Live,
            _ => BranchState.Undecided,
        };

    private static BranchState StateOfAlternative(string keyword, BranchState before) =>
        before switch
        {
            BranchState.Live => BranchState.Dead,
            BranchState.Dead when keyword == "else" => BranchState.Live,
            _ => BranchState.Undecided,
        };

    private static bool IsIncludeGuard(string symbol, IEnumerable<string> linesBelow)
    {
        var next = linesBelow.FirstOrDefault(line => !string.IsNullOrWhiteSpace(line)) ?? "";
        return DirectiveIn(next) is ["define", var defined, ..] && defined == symbol;
    }

    private string BlankComment(Match comment)
    {
        if (comment.Groups["end"] is { Success: true, Length: 0 })
        {
            log.Error(comment.Index, InitMessages.UnclosedComment);
        }

        return string.Concat(comment.Value.Select(c => c == '\n' ? c : ' '));
    }

    private void Follow(string[] directive, int at, IEnumerable<string> linesBelow)
    {
        switch (directive.FirstOrDefault())
        {
            case "if" or "ifdef" or "ifndef":
                BeginCondition(StateOfCondition(directive, linesBelow), at);
                break;
            case "else" or "elif" when branches.Count > 0:
                BeginAlternative(directive[0], at);
                break;
            case "endif" when branches.Count > 0:
                branches.Pop();
                break;
        }
    }

    private void BeginCondition(BranchState state, int at)
    {
        if (branches.Count == MaxNesting)
        {
            throw log.Refusal(at, InitMessages.NestedTooDeep(MaxNesting));
        }

        branches.Push(new Branch(state, at));
    }

    private void BeginAlternative(string keyword, int at)
    {
        var ended = branches.Pop();
        var state = StateOfAlternative(keyword, ended.State);
        branches.Push(new Branch(state, ConditionAt: null));
        if (state != BranchState.Undecided || IsInDeadBranch)
        {
            return;
        }

        // One complaint is enough for the #if and its alternative together.
        if (ended.ConditionAt is int condition)
        {
            undecidedConditions.Remove(condition);
        }

        log.Error(at, InitMessages.UndecidedBranch);
    }

    private void NoteUndecidedConditionsOver(string line)
    {
        // Without a number there is no command, so a condition round an #include or an extern "C" does no harm.
        if (!line.Any(char.IsAsciiDigit))
        {
            return;
        }

        foreach (var branch in branches)
        {
            if (branch is { State: BranchState.Undecided, ConditionAt: int condition })
            {
                undecidedConditions.Add(condition);
            }
        }
    }

    private void ReportConditions()
    {
        foreach (var condition in undecidedConditions)
        {
            log.Error(condition, InitMessages.UndecidedCondition);
        }

        var outermostDead = branches.LastOrDefault(branch => branch.State == BranchState.Dead);
        if (outermostDead is not null)
        {
            log.Error(outermostDead.ConditionAt ?? text.Length, InitMessages.UnclosedCondition);
        }
    }

    [GeneratedRegex(@"//[^\n]*|/\*.*?(?<end>\*/|\z)", RegexOptions.Singleline | RegexOptions.NonBacktracking)]
    private static partial Regex Comment();

    /// <param name="ConditionAt">
    /// Where its #if stands. None after an #else or #elif, which is complained of at once.
    /// </param>
    private sealed record Branch(BranchState State, int? ConditionAt);
}
