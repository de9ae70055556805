namespace TestStation.Records;

/// <param name="Recipe">As it was when the run was made.</param>
public sealed record StoredRun(RunSummary Summary, Recipe Recipe, string Software, RunResult Result)
{
    /// <summary>In the order in which they were made. The result has them all applied.</summary>
    public IReadOnlyList<Ruling> Rulings { get; init; } = [];

    /// <summary>The defects as the station measured and graded them.</summary>
    public Grade MachineGrade { get; init; } = Result.Grade;

    /// <summary>The module's status when this was read, from all its runs; none for a run that is not from a database.</summary>
    public ModuleStanding? Module { get; init; }

    /// <summary>What the recipe or the datasheet asks, and this run did not do.</summary>
    public IReadOnlyList<Message> NotChecked => [.. Specification.NotChecked.Of(Recipe, Result)];

    /// <summary>The numbers of the defects that await a ruling.</summary>
    public IReadOnlyList<int> Doubts
    {
        get
        {
            var doubtful = Result
                .Grade.Violations.Where(violation => violation.Doubtful)
                .SelectMany(violation => violation.Defects);
            var ruledOn = Rulings.Select(ruling => ruling.Defect);
            return [.. doubtful.Except(ruledOn).Order()];
        }
    }
}
