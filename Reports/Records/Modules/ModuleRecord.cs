namespace TestStation.Records;

/// <summary>All that a database has of one module.</summary>
public sealed class ModuleRecord
{
    /// <param name="reported">At a station: the line's runs of it, as the centre last reported them.</param>
    internal ModuleRecord(string serial, bool simulated, IReadOnlyList<RunSummary> runs, IEnumerable<Evidence> reported)
    {
        Serial = serial;
        Simulated = simulated;
        Runs = runs;

        // What this database has of a run is at least as new as what was reported of it.
        Evidence =
        [
            .. reported.ExceptBy(runs.Select(run => run.Id), run => run.RunId),
            .. runs.Select(run => run.ToEvidence()),
        ];
        History = new ModuleHistory(Evidence);
        Standing = History.Judge();
    }

    /// <summary>As it was first scanned.</summary>
    public string Serial { get; }

    public bool Simulated { get; }

    /// <summary>Of any part and purpose, oldest first.</summary>
    public IReadOnlyList<RunSummary> Runs { get; }

    public ModuleStanding Standing { get; }

    /// <summary>Those with a doubt that is still open.</summary>
    public IEnumerable<RunSummary> RunsInDoubt => Runs.Where(run => History.OpenDoubtsOf(run.ToEvidence()).Any);

    internal IReadOnlyList<Evidence> Evidence { get; }

    internal ModuleHistory History { get; }

    /// <summary>For a station that has no database yet.</summary>
    public static ModuleRecord WithoutRuns(string serial, bool simulated) => new(serial, simulated, [], []);
}
