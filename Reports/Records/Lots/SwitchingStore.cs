namespace TestStation.Records;

/// <summary>Whose lots a switching state follows. A supplier's name matches in any letter case.</summary>
public sealed record Source(string Part, string Supplier, bool Simulated);

/// <summary>Each part, supplier and class has its own state, which is replayed from its history and never stored.</summary>
public sealed class SwitchingStore
{
    private readonly Database database;

    internal SwitchingStore(Database database) => this.database = database;

    public Switching StateOf(Source source, Severity severity) =>
        database.Read(context => StateOf(context, source, severity));

    /// <summary>QA approves reduced inspection, ends it because production is irregular, or resumes on tightened after a stop.</summary>
    public void Switch(Source source, Severity severity, Inspection to, Decision decision) =>
        database.Write(context =>
        {
            var state = StateOf(context, source, severity);
            return state.Allows(to)
                ? Add(context, source, severity, to, null, 0, 0, decision.Checked())
                : throw new InputException(
                    $"{severity} defects are on {state.Inspection.Name()} inspection with a score of {state.Score}. QA may switch only from normal to reduced "
                        + $"(at a score of {Switching.ScoreForReduced}), from reduced to normal, and from discontinued to tightened"
                );
        });

    internal static Switching StateOf(StationContext context, Source source, Severity severity)
    {
        var (part, name, simulated) = (source.Part, severity.Name(), source.Simulated);
        return context
            .Switches.Where(row => row.Part == part && row.Class == name && row.Simulated == simulated)
            .OrderBy(row => row.Number)
            .AsEnumerable()
            .Where(row => row.Supplier.Equals(source.Supplier, StringComparison.OrdinalIgnoreCase))
            .Aggregate(new Switching(), (state, row) => row.LotId is null
                    ? new Switching(row.Inspection.As<Inspection>())
                // A lot that was opened before the last switch earns nothing under the new severity, but its failure still counts.
                : row.Inspection == state.Inspection.Name() || row.Nonconforming > row.Accept
                    ? state.After(row.Accept, row.Nonconforming)
                : state);
    }

    internal int Add(
        StationContext context,
        Source source,
        Severity severity,
        Inspection inspection,
        Guid? lot,
        int accept,
        int nonconforming,
        Decision? decision
    )
    {
        if (decision is not null)
        {
            database.Trail.Add(
                context,
                decision.By,
                Deed.InspectionSwitched,
                $"{source.Part}, {source.Supplier}: {severity.Name()} → {inspection.Name()}",
                decision.Reason
            );
        }
        context.Add(
            new SwitchRow(
                Guid.CreateVersion7(),
                (context.Switches.Max(row => (long?)row.Number) ?? 0) + 1,
                source.Part,
                source.Supplier,
                severity.Name(),
                source.Simulated,
                inspection.Name(),
                lot,
                accept,
                nonconforming,
                decision?.By,
                decision?.Reason,
                database.Now
            )
        );
        return 0;
    }
}
