using System.Security.Cryptography;

namespace TestStation.Records;

/// <summary>Opens lots, voids results in them, and closes them.</summary>
public sealed class LotStore
{
    private const int LongestName = 64;
    private readonly Database database;

    internal LotStore(Database database) => this.database = database;

    /// <exception cref="InputException">The tables have no such plan.</exception>
    public static SamplingPlan PlanFor(int size, double aql, string level, Inspection inspection) =>
        InputException.From("No sampling plan", () => SamplingTables.Plan(size, aql, level, inspection));

    /// <summary>Gives a new lot, or one that runs have already named, its plan for each class and its draw.</summary>
    public Lot Open(LotOrder order, Recipe recipe) => Change(order.Name, context =>
        {
            var (lot, sampling) = (Join(context, order.Name, recipe.Part, order.Simulated), recipe.Sampling);
            LineLots.RefuseIfShared(context, lot.Id, order.Name);
            if (context.Openings.Any(row => row.LotId == lot.Id))
            {
                throw new InputException($"Lot {order.Name} is already open, with its plan");
            }
            var hash = recipe.Hash;
            if (
                context.Runs.Any(run => run.LotId == lot.Id && run.RecipeHash != hash)
                || context.Runs.Where(run => run.LotId == lot.Id).Select(run => run.Serial).Distinct().Count()
                    > Math.Max(2, order.Size)
            )
            {
                throw new InputException(
                    $"Lot {order.Name} already has runs under another version of the recipe, or of more than {order.Size} units"
                );
            }
            var earlier = order.Resubmits is null ? null : LotReader.Load(context, order.Resubmits);
            if (
                earlier is not null
                && (
                    earlier is not { ClosedAt: not null, Disposition: Disposition.Rejected }
                    || (earlier.Recipe.Part, earlier.Simulated) != (recipe.Part, order.Simulated)
                )
            )
            {
                throw new InputException(
                    $"Only a closed, rejected lot of the same part can be resubmitted, and {earlier.Name} is not one"
                );
            }
            var source = new Source(recipe.Part, earlier?.Supplier ?? order.Supplier.Trim(), order.Simulated);
            var largest = 0;
            foreach (
                var (severity, aql) in new[]
                {
                    (Severity.Major, sampling.MajorAql),
                    (Severity.Minor, sampling.MinorAql),
                }
            )
            {
                var inspection = SwitchingStore.StateOf(context, source, severity).Inspection;
                if (inspection == Inspection.Discontinued && !order.InspectAll)
                {
                    throw new InputException(
                        $"Sampling for {severity.Name()} defects is discontinued for this part and supplier; inspect all, or have QA resume it with 'teststation aql switch'"
                    );
                }
                inspection = earlier is not null && inspection == Inspection.Reduced ? Inspection.Normal : inspection;
                var plan = PlanFor(order.Size, aql, sampling.Level, order.InspectAll ? Inspection.Normal : inspection);
                plan = order.InspectAll
                    ? plan with
                    {
                        SampleSize = order.Size,
                        Accept = (int)((decimal)aql * order.Size / 100),
                    }
                    : plan;
                context.Add(
                    new PlanRow(
                        lot.Id,
                        severity.Name(),
                        aql,
                        inspection.Name(),
                        $"{plan.CodeLetter}",
                        plan.SampleSize,
                        plan.Accept
                    )
                );
                largest = Math.Max(largest, plan.SampleSize);
            }
            context.Add(
                new OpeningRow(
                    lot.Id,
                    order.Size,
                    source.Supplier,
                    sampling.Level,
                    order.InspectAll,
                    Draw(order, recipe, largest),
                    order.Serials is not null,
                    earlier?.Id,
                    RunStore.Keep(context, recipe)
                )
            );
            database.Trail.Add(context, order.By, Deed.LotOpened, $"{order.Name}: {order.Size} × {recipe.Part}");
        });

    public Lot Get(string name) => database.Read(context => LotReader.Load(context, name));

    /// <summary>The names of all lots, oldest first.</summary>
    public IReadOnlyList<string> List() =>
        database.Read(context =>
            context.Lots.OrderBy(lot => lot.Number).ThenBy(lot => lot.OpenedAt).Select(lot => lot.Name).ToList()
        );

    /// <summary>The lots that a run may join, newest first.</summary>
    public IReadOnlyList<(string Name, string Part)> Joinable(bool simulated) =>
        database.Read(context =>
            context
                .Lots.Where(lot =>
                    lot.Simulated == simulated && !context.Closings.Any(closing => closing.LotId == lot.Id)
                )
                .OrderByDescending(lot => lot.Number)
                .AsEnumerable()
                .Select(lot => (lot.Name, lot.Part))
                .ToList()
        );

    /// <summary>The values of the runs that count, by measurement.</summary>
    public IReadOnlyList<Series> Readings(Lot lot) =>
        database.Read(context =>
            Series.Of(
                context,
                context.Runs.Where(run => run.LotId == lot.Id),
                lot.Units.Select(unit => unit.Counted?.Id).OfType<Guid>().ToHashSet()
            )
        );

    /// <summary>Sets a unit's counted result aside, so that its next one counts. The run stays on record.</summary>
    public Lot Void(string name, string serial, Decision decision) => Change(name, context =>
        {
            var run = Unclosed(context, name).Units.FirstOrDefault(unit => unit.Serial == serial)?.Counted
                ?? throw new InputException($"Lot {name} has no result of {Names.Shorten(serial)} that counts");
            context.Add(new VoidRow(run.Id, decision.Checked().By, decision.Reason, database.Now));
            database.Trail.Add(
                context,
                decision.By,
                Deed.ResultVoided,
                $"{name}: {serial}, {run.Verdict.Name()}",
                decision.Reason
            );
        });

    /// <summary>Records the disposition and moves the switching state. Nothing about the lot can change afterwards.</summary>
    /// <param name="concession">Why a rejected lot is released all the same.</param>
    /// <param name="seen">The disposition that whoever closes it had before them.</param>
    /// <returns>At the centre, the lot may still be open, with the stations that it awaits; close it again once they have answered.</returns>
    public Lot Close(string name, string? by = null, string? concession = null, Disposition? seen = null) =>
        Change(name, context =>
        {
            var lot = Unclosed(context, name);
            if (seen is not null && lot.Disposition != seen)
            {
                throw new InputException(
                    $"Lot {name} was not closed, because new results have made it {lot.Disposition.Name()}; look at it again"
                );
            }
            if (
                lot.Disposition == Disposition.Open
                || (concession is not null && lot.Disposition != Disposition.Rejected)
            )
            {
                throw new InputException(
                    lot.Disposition == Disposition.Open
                        ? $"Lot {name} cannot be closed yet: {lot.Reason}"
                        : $"Lot {name} is accepted, and needs no concession"
                );
            }
            lot = concession is null
                ? lot
                : lot with
                {
                    ClosedBy = by,
                    Concession = new Decision(by ?? "", concession).Checked().Reason,
                };
            if (!LineLots.Seal(database, context, lot, by))
            {
                return;
            }
            var runs = lot.Units.SelectMany(unit => unit.Runs).Where(run => run.FinishedAt is not null).ToList();
            database.Trail.Add(context, by, Deed.LotClosed, $"{name}: {lot.Disposition.Name()}", concession ?? "");
            context.Add(
                new ClosingRow(
                    lot.Id,
                    lot.Disposition.Name(),
                    lot.Reason,
                    database.Now,
                    by,
                    concession,
                    [.. runs.Select(run => run.Id)],
                    [.. runs.Select(run => run.Review).OfType<Guid>()]
                )
            );
            // A class that was cut short by the other's rejection has no outcome, and neither a resubmission nor a full inspection is a sample.
            foreach (
                var standing in lot.Classes.Where(standing =>
                    standing.Disposition != Disposition.Open && lot is { Resubmits: null, InspectAll: false }
                )
            )
            {
                database.Switching.Add(
                    context,
                    new Source(lot.Recipe.Part, lot.Supplier, lot.Simulated),
                    standing.Class,
                    standing.Inspection,
                    lot.Id,
                    standing.Plan.Accept,
                    standing.Nonconforming,
                    null
                );
            }
        });

    /// <summary>For a station that is broken or switched off: the lot may close without whatever it has not sent.</summary>
    public Lot LeaveOut(string name, string station, Decision decision) =>
        Change(name, context =>
            LineLots.LeaveOut(database, context, Unclosed(context, name), station, decision.Checked())
        );

    internal static LotRow? Namesake(StationContext context, string name) =>
        context.Lots.AsEnumerable().FirstOrDefault(lot => lot.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    internal static long NextNumber(StationContext context) => (context.Lots.Max(lot => (long?)lot.Number) ?? 0) + 1;

    /// <summary>A certificate speaks of one recipe, and of no more units than the lot has.</summary>
    internal (Guid Lot, int Turn) Admit(
        StationContext context,
        string name,
        string serial,
        Recipe recipe,
        bool simulated
    )
    {
        var id = Join(context, name, recipe.Part, simulated).Id;
        var opening = context
            .Openings.Where(row => row.LotId == id)
            .Select(row => new { row.Size, row.RecipeHash })
            .SingleOrDefault();
        var serials = RunStore
            .WithResult(context)
            .Where(run => run.LotId == id)
            .Select(run => run.Serial)
            .Distinct()
            .ToList();
        serials = [.. serials.Union(context.Shares.SingleOrDefault(share => share.LotId == id)?.Serials ?? [])];
        return opening is not null && opening.RecipeHash != recipe.Hash
                ? throw new InputException(
                    $"Lot {name} was opened with another version of the recipe; test with that one, or open a new lot"
                )
            : opening is null || serials.Contains(serial) ? (id, serials.Count)
            : serials.Find(known => known.Equals(serial, StringComparison.OrdinalIgnoreCase)) is { } twin
                ? throw new InputException(
                    $"Lot {name} has a unit {twin}; is {serial} the same one, with Caps Lock on?"
                )
            : serials.Count >= opening?.Size
                ? throw new InputException(
                    $"All {opening.Size} units of lot {name} are tested, and {serial} is not one of them"
                )
            : (id, serials.Count);
    }

    private LotRow Join(StationContext context, string name, string part, bool simulated)
    {
        if (name.Length is 0 or > LongestName || name.Any(char.IsControl) || name != name.Trim())
        {
            throw new InputException(
                $"'{Names.Shorten(name)}' cannot name a lot: use 1 to {LongestName} printable characters, with no space at either end"
            );
        }
        static string Kind(bool simulated) => simulated ? "simulated" : "real";
        return context.Lots.SingleOrDefault(lot => lot.Name == name) switch
        {
            null when Namesake(context, name) is { } twin => throw new InputException(
                $"There is a lot {twin.Name}; {name} differs from it only in letter case"
            ),
            null => context
                .Add(
                    new LotRow(
                        Guid.CreateVersion7(database.Time.GetUtcNow()),
                        name,
                        part,
                        simulated,
                        database.Station,
                        database.Now,
                        NextNumber(context)
                    )
                )
                .Entity,
            var lot when lot.Part != part => throw new InputException($"Lot {name} is of {lot.Part}, not {part}"),
            var lot when lot.Simulated != simulated => throw new InputException(
                $"Lot {name} is {Kind(lot.Simulated)}, so a {Kind(simulated)} run cannot join it"
            ),
            var lot when context.Closings.Any(closing => closing.LotId == lot.Id) => throw new InputException(
                $"Lot {name} is closed; nothing can be added to it"
            ),
            var lot when context.Shares.Any(share => share.LotId == lot.Id && share.Sealed) => throw new InputException(
                $"Lot {name} is being closed, and takes no more results"
            ),
            var lot => lot,
        };
    }

    private static Lot Unclosed(StationContext context, string name)
    {
        var lot = LotReader.Load(context, name) is { ClosedAt: null } open
            ? open
            : throw new InputException($"Lot {name} is closed, and never changes");
        LineLots.RefuseIfShared(context, lot.Id, name);
        return lot;
    }

    /// <summary>From the system's random source, so that nobody can know the sample beforehand.</summary>
    private static string[] Draw(LotOrder order, Recipe recipe, int count)
    {
        if (order.Serials is { } serials)
        {
            serials.ToList().ForEach(recipe.CheckSerial);
            foreach (var (twice, _) in serials.CountBy(serial => serial).Where(serial => serial.Value > 1))
            {
                throw new InputException($"The serial {twice} is listed twice");
            }
            if (serials.Count != order.Size)
            {
                throw new InputException($"The lot has {order.Size} units, and the list {serials.Count}");
            }
        }
        if (order.InspectAll)
        {
            return [.. order.Serials ?? []];
        }
        List<int> places = [];
        for (HashSet<int> taken = []; places.Count < count; )
        {
            places.AddRange(new[] { RandomNumberGenerator.GetInt32(order.Size) }.Where(taken.Add));
        }
        return [.. places.Select(place => order.Serials?[place] ?? $"{place + 1}")];
    }

    private Lot Change(string name, Action<StationContext> change)
    {
        database.Write(change);
        return Get(name);
    }
}
