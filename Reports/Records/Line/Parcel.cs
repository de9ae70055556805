namespace TestStation.Records;

/// <summary>The rows behind some entries of a station's queue.</summary>
internal sealed class Parcel
{
    private readonly List<RunRow> runs;
    private readonly List<StudyRow> studies;
    private readonly List<OpeningRow> openings;
    private readonly List<PlanRow> plans;
    private readonly List<ClosingRow> closings;
    private readonly List<SwitchRow> switches;
    private readonly List<ReviewRow> reviews;
    private readonly List<VoidRow> voids;
    private readonly List<EventRow> events;
    private readonly List<RecipeRow> recipes;
    private readonly List<(Guid Run, object Row)> evidence;

    public Parcel(StationContext own, IReadOnlyList<QueueRow> entries)
    {
        List<Guid> Of<TRow>() =>
            [.. entries.Where(entry => entry.Kind == typeof(TRow).Name).Select(entry => entry.Subject)];
        var (finished, studied, opened, closed, switched, reviewed, voided, noted) = (
            Of<OutcomeRow>(),
            Of<StudyRow>(),
            Of<OpeningRow>(),
            Of<ClosingRow>(),
            Of<SwitchRow>(),
            Of<ReviewRow>(),
            Of<VoidRow>(),
            Of<EventRow>()
        );
        runs = [.. own.Runs.Where(row => finished.Contains(row.Id)).OrderBy(row => row.Number)];
        studies = [.. own.Studies.Where(row => studied.Contains(row.Id))];
        openings = [.. own.Openings.Where(row => opened.Contains(row.LotId))];
        plans = [.. own.Plans.Where(row => opened.Contains(row.LotId))];
        closings = [.. own.Closings.Where(row => closed.Contains(row.LotId))];
        switches = [.. own.Switches.Where(row => switched.Contains(row.Id)).OrderBy(row => row.Number)];
        reviews = [.. own.Reviews.Where(row => reviewed.Contains(row.Id))];
        voids = [.. own.Voids.Where(row => voided.Contains(row.RunId))];
        events = [.. own.Events.Where(row => noted.Contains(row.Id)).OrderBy(row => row.Number)];
        var hashes = runs.Select(row => row.RecipeHash)
            .Concat(studies.Select(row => row.RecipeHash))
            .Concat(openings.Select(row => row.RecipeHash))
            .Distinct()
            .ToList();
        recipes = [.. own.Recipes.Where(row => hashes.Contains(row.Hash))];
        IEnumerable<(Guid, object)> Evidence<TRow>()
            where TRow : class, IOfRun =>
            own.Set<TRow>()
                .Where(row => finished.Contains(row.RunId))
                .AsEnumerable()
                .Select(row => (row.RunId, (object)row));
        evidence =
        [
            .. Evidence<OutcomeRow>(),
            .. Evidence<AttemptRow>(),
            .. Evidence<MeasurementRow>(),
            .. Evidence<DefectRow>(),
            .. Evidence<CropRow>(),
            .. Evidence<ViolationRow>(),
            .. Evidence<InstrumentRow>(),
        ];
    }

    /// <summary>The station's ids of the lots that it speaks of, in the order in which it does.</summary>
    public IEnumerable<Guid> Lots =>
        openings
            .SelectMany(row => new[] { row.Resubmits, row.LotId })
            .Concat(runs.Select(row => row.LotId))
            .Concat(closings.Select(row => (Guid?)row.LotId))
            .Concat(switches.Select(row => row.LotId))
            .OfType<Guid>()
            .Distinct();

    /// <summary>Stores what the centre lacks, numbered after what it has. The caller holds the writers' turn.</summary>
    /// <param name="lots">The centre's id for each of <see cref="Lots"/>.</param>
    /// <returns>How many runs were new.</returns>
    public int Deliver(Store store, StationContext centre, Dictionary<Guid, Guid> lots)
    {
        Guid? Lot(Guid? own) => own is Guid id ? lots[id] : null;
        List<TRow> Lacking<TRow, TKey>(IEnumerable<TRow> rows, string key, Func<TRow, TKey> keyOf)
            where TRow : class
        {
            var keys = rows.Select(keyOf).ToList();
            var known =
                keys.Count == 0
                    ? []
                    : centre
                        .Set<TRow>()
                        .Select(row => EF.Property<TKey>(row, key))
                        .Where(known => keys.Contains(known))
                        .ToHashSet();
            return [.. rows.Where(row => !known.Contains(keyOf(row)))];
        }
        var (lastRun, lastSwitch, lastEvent) = (
            centre.Runs.Max(row => (long?)row.Number) ?? 0,
            centre.Switches.Max(row => (long?)row.Number) ?? 0,
            centre.Events.Max(row => (long?)row.Number) ?? 0
        );
        var fresh = Lacking(runs, nameof(RunRow.Id), row => row.Id);
        var isFresh = fresh.Select(row => row.Id).ToHashSet();
        List<object> rows =
        [
            .. Lacking(recipes, nameof(RecipeRow.Hash), row => row.Hash),
            .. Lacking(studies, nameof(StudyRow.Id), row => row.Id),
            .. Lacking(
                openings.Select(row => row with { LotId = lots[row.LotId], Resubmits = Lot(row.Resubmits) }),
                nameof(OpeningRow.LotId),
                row => row.LotId
            ),
            .. Lacking(plans.Select(row => row with { LotId = lots[row.LotId] }), nameof(PlanRow.LotId), row =>
                row.LotId
            ),
            .. fresh.Select(row => row with { Number = ++lastRun, LotId = Lot(row.LotId) }),
            .. evidence.Where(one => isFresh.Contains(one.Run)).Select(one => one.Row),
            .. Lacking(reviews, nameof(ReviewRow.Id), row => row.Id),
            .. Lacking(voids, nameof(VoidRow.RunId), row => row.RunId),
            .. Lacking(closings.Select(row => row with { LotId = lots[row.LotId] }), nameof(ClosingRow.LotId), row =>
                row.LotId
            ),
            .. Lacking(switches, nameof(SwitchRow.Id), row => row.Id)
                .Select(row => row with { Number = ++lastSwitch, LotId = Lot(row.LotId) }),
            .. Lacking(events, nameof(EventRow.Id), row => row.Id).Select(row => row with { Number = ++lastEvent }),
        ];
        store.Insert(centre, [.. rows, .. rows.Select(QueueRow.For).OfType<QueueRow>()]);
        return fresh.Count;
    }
}
