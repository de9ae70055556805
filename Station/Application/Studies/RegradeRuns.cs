namespace TestStation.Application;

/// <param name="Would">None where the run cannot say, so that the module would have to be tested again.</param>
internal sealed record MovedRun(RunSummary Run, Verdict? Would, Message Why);

internal sealed record Regrading(int Runs, IReadOnlyList<MovedRun> Moved);

/// <summary>Lists the stored runs whose verdict would move under a changed recipe. The records stay as they are.</summary>
internal sealed class RegradeRuns(Databases databases)
{
    public Regrading Run(Recipe recipe, RunFilter filter)
    {
        var production = databases.Existing.Runs.Stream(filter with { Purpose = Purpose.Production });
        var count = 0;
        List<MovedRun> moved = [];
        foreach (var run in production.Where(run => run.Summary.Verdict < Verdict.Error))
        {
            count++;
            var regraded = Regrader.Under(recipe, run.Result);
            if (regraded.Verdict != run.Summary.Verdict)
            {
                moved.Add(Describe(run, regraded));
            }
        }

        return new Regrading(count, moved);
    }

    private static MovedRun Describe(StoredRun run, RunResult regraded)
    {
        Verdict? would = regraded.Verdict < Verdict.Error ? regraded.Verdict : null;
        var why = regraded.Cause ?? new Message("station.no-longer", $"No longer: {run.Result.Cause}");
        return new MovedRun(run.Summary, would, why);
    }
}
