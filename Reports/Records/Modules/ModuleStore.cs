namespace TestStation.Records;

/// <summary>A module's status, and QA's decisions on its faults. Each decision is a new row; the runs stay as they are.</summary>
public sealed class ModuleStore
{
    private readonly Database database;

    internal ModuleStore(Database database) => this.database = database;

    /// <summary>A serial that nobody has scanned is an untested module.</summary>
    public ModuleRecord Get(string serial, bool simulated) =>
        database.Read(context => new ModuleReader(context).Read(serial, simulated));

    /// <returns>By run, how its module stands.</returns>
    public IReadOnlyDictionary<Guid, ModuleStanding> StandingsOf(IReadOnlyCollection<RunSummary> runs) =>
        database.Read(context => new ModuleReader(context).StandingsOf(runs));

    /// <summary>The modules whose status is hold, longest waiting first.</summary>
    public IReadOnlyList<ModuleRecord> OnHold() =>
        database.Read(context =>
        {
            var troubled = context.RunsWithFindings().Select(run => run.SerialKey);
            var reported = context.LineModules.Select(row => row.SerialKey);

            // Most troubled modules have failed and never been tested again, and are not read.
            var notFailed = context.Outcomes.Where(row => row.Verdict != "fail").Select(row => row.RunId);
            var candidates = context.Runs.Where(run =>
                (troubled.Contains(run.SerialKey) || reported.Contains(run.SerialKey)) && notFailed.Contains(run.Id)
            );
            var modules = new ModuleReader(context).Read(context.RunsOfSameModules(candidates));
            return modules.FindAll(module => module.Standing.Status == ModuleStatus.Hold);
        });

    /// <summary>Finds that one run says nothing of its module, as when the nest was at fault. Its lot forgets it too.</summary>
    /// <param name="runId">By default, the run whose fault or doubt the module's status rests on.</param>
    public ModuleRecord Void(string serial, bool simulated, Guid? runId, Decision decision) =>
        Decide(serial, simulated, runsSeen: null, decision, decisions => decisions.Void(runId, serial));

    /// <summary>Records that the module's faults were repaired. It needs a pass after them too; its lot still counts them.</summary>
    /// <param name="runsSeen">How many runs of it QA had before them, if known.</param>
    public ModuleRecord RecordRework(string serial, bool simulated, int? runsSeen, Decision decision) =>
        Decide(serial, simulated, runsSeen, decision, decisions => decisions.RecordRework());

    /// <summary>Finds that the module's faults are real although it passed a retest, so that it fails.</summary>
    /// <param name="runsSeen">How many runs of it QA had before them, if known.</param>
    public ModuleRecord Uphold(string serial, bool simulated, int? runsSeen, Decision decision) =>
        Decide(serial, simulated, runsSeen, decision, decisions => decisions.Uphold());

    private ModuleRecord Decide(
        string serial,
        bool simulated,
        int? runsSeen,
        Decision decision,
        Action<FaultDecisions> decide
    )
    {
        decision.Checked();
        database.Write(context =>
        {
            var module = new ModuleReader(context).Read(serial, simulated);
            if (runsSeen is not null && runsSeen != module.Runs.Count)
            {
                throw new InputException(ModuleRefusals.TestedMeanwhile(module.Serial));
            }

            decide(new FaultDecisions(database, context, module, decision));
        });
        return Get(serial, simulated);
    }
}
