namespace TestStation.Records;

/// <summary>
/// Each part, supplier and class has its own state, which is replayed from its history and never stored.
/// </summary>
public sealed class SwitchingStore
{
    private readonly Database database;

    internal SwitchingStore(Database database) => this.database = database;

    public Switching StateOf(Source source, Severity severity) =>
        database.Read(context => StateOf(context, source, severity));

    /// <summary>
    /// QA approves reduced inspection, ends it because production is irregular, or resumes on tightened after a stop.
    /// </summary>
    public void Switch(Source source, Severity severity, Inspection to, Decision decision) =>
        database.Write(context =>
        {
            var state = StateOf(context, source, severity);
            if (!state.Allows(to))
            {
                throw new InputException(NotAllowed(severity, state));
            }

            var subject = $"{source.Part}, {source.Supplier}: {severity.Name()} → {to.Name()}";
            database.Trail.Add(context, decision.Checked(), Deed.InspectionSwitched, subject);
            context.Add(NewStep(context, source, severity, to) with { By = decision.By, Reason = decision.Reason });
        });

    internal static Switching StateOf(StationContext context, Source source, Severity severity)
    {
        var className = severity.Name();
        var history = context
            .Switches.Where(row =>
                row.Part == source.Part && row.Class == className && row.Simulated == source.Simulated
            )
            .OrderBy(row => row.Number)
            .AsEnumerable()
            .Where(row => SupplierNames.AreSame(row.Supplier, source.Supplier));
        return history.Aggregate(new Switching(), After);
    }

    /// <summary>Adds to the history how a lot that is being closed came out in one class.</summary>
    internal void AddOutcome(StationContext context, Lot lot, ClassStanding standing)
    {
        var source = new Source(lot.Recipe.Part, lot.Supplier, lot.Simulated);
        var step = NewStep(context, source, standing.Class, standing.Inspection);
        context.Add(
            step with
            {
                LotId = lot.Id,
                Accept = standing.Plan.Accept,
                Nonconforming = standing.Nonconforming,
            }
        );
    }

    private static Switching After(Switching state, SwitchRow step)
    {
        var isQasOwnWord = step.LotId is null;
        if (isQasOwnWord)
        {
            return new Switching(step.Inspection.As<Inspection>());
        }

        // A lot that was opened before the last switch earns nothing under the new severity, but its failure still
        // counts.
        var wasOpenedBeforeSwitch = step.Inspection != state.Inspection.Name();
        var wasAccepted = step.Nonconforming <= step.Accept;
        return wasOpenedBeforeSwitch && wasAccepted ? state : state.After(step.Accept, step.Nonconforming);
    }

    private static Message NotAllowed(Severity severity, Switching state)
    {
        var capitalized = Message.Term(severity.ToString());
        return new Message(
            "switching.not-allowed",
            $"{capitalized} defects are on {state.Inspection.Term()} inspection with a score of {state.Score}. "
                + $"QA may switch only from normal to reduced (at a score of {Switching.ScoreForReduced}), "
                + $"from reduced to normal, and from discontinued to tightened"
        );
    }

    private SwitchRow NewStep(StationContext context, Source source, Severity severity, Inspection inspection) =>
        new(
            Guid.CreateVersion7(),
            context.NextSwitchNumber(),
            source.Part,
            source.Supplier,
            severity.Name(),
            source.Simulated,
            inspection.Name(),
            LotId: null,
            Accept: 0,
            Nonconforming: 0,
            By: null,
            Reason: null,
            database.Now
        );
}
