using TestStation.Quality;

namespace TestStation.Reports.Tests;

/// <summary>Runs as the rules of quality take them, each written as a word: <c>major+stopped+voided</c>.</summary>
internal static class Story
{
    private static DefectClasses Major => DefectClasses.Of(Severity.Major);
    private static DefectClasses Minor => DefectClasses.Of(Severity.Minor);

    /// <param name="story">Words apart by spaces, oldest first. One may begin with its serial, as in <c>B:pass</c>.</param>
    public static List<Evidence> Of(string story) =>
        [.. story.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Run)];

    private static DateTimeOffset TimeOf(int number) => DateTimeOffset.UnixEpoch.AddHours(number);

    private static Evidence Run(string word, int number)
    {
        var parts = word.Split(':');
        var serial = parts.Length == 2 ? parts[0] : "A";
        var run = new Evidence(Guid.NewGuid(), serial, "line-1", TimeOf(number), Verdict.Pass) { Number = number };
        return parts[^1].Split('+').Aggregate(run, With);
    }

    private static Evidence With(Evidence run, string mark) =>
        mark.Split('=') switch
        {
            ["pass"] => run,
            ["major"] => run with { Verdict = Verdict.Fail, Faults = run.Faults.With(Major) },
            ["minor"] => run with { Verdict = Verdict.Fail, Faults = run.Faults.With(Minor) },
            ["doubt"] => run with { Verdict = Verdict.Review, Doubts = Minor },
            ["major-doubt"] => run with { Verdict = Verdict.Review, Doubts = Major },
            ["dust"] => run with { Verdict = Verdict.Review, DustDoubts = Minor },
            ["error"] => run with { Verdict = Verdict.Error },
            ["stopped"] => run with { Verdict = Verdict.Aborted },
            ["running"] => run with { Verdict = Verdict.Aborted, IsUnderWay = true },
            ["retried"] => run with { Verdict = Verdict.Pass },
            ["voided"] => run with { IsVoided = true },
            ["reworked"] => run with { IsReworked = true },
            ["audit"] => run with { IsProduction = false },
            ["other-recipe"] => run with { RecipeHash = "other" },
            ["reported"] => run with { Number = null },
            ["upheld", var until] => run with { UpheldUntil = TimeOf(int.Parse(until)) },
            ["at", var time] => run with { StartedAt = TimeOf(int.Parse(time)) },
            ["on", var station] => run with { Station = station },
            ["turn", var turn] => run with { Turn = int.Parse(turn) },
            _ => throw new ArgumentException($"No such mark: {mark}"),
        };
}
