using System.Text.RegularExpressions;

namespace TestStation.Specification;

/// <summary>A line for each <c>command</c> with its bytes, and for each <c>delay</c>. There are no counts.</summary>
internal sealed partial class MipiDbiReader(string code, InitLog log) : InitReader(code, log)
{
    protected override void ReadCommands()
    {
        foreach (Match line in Line().Matches(Code))
        {
            var withoutComment = line.Value.Split('#')[0];
            var words = withoutComment.ToLowerInvariant().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            switch (words)
            {
                case []:
                    break;
                case ["command", _, ..]:
                    BeginCommand(ParseBytes(line.Index, words[1..]));
                    break;
                case ["delay", var time]:
                    AddWait(ParseNumber(line.Index, time));
                    break;
                default:
                    Log.Error(line.Index, InitMessages.NotCommandOrDelay);
                    break;
            }
        }
    }

    [GeneratedRegex(@"[^\n]+")]
    private static partial Regex Line();
}
