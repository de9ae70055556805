namespace TestStation.Records;

/// <summary>Records a lot's disposition and moves the switching state, within one transaction.</summary>
internal sealed class LotCloser(Database database, StationContext context)
{
    /// <param name="lot">As it stands in this transaction, and not yet closed.</param>
    /// <param name="seen">The disposition that whoever closes it had before them.</param>
    public void Close(Lot lot, string? by, string? concession, Disposition? seen)
    {
        if (seen is not null && lot.Disposition != seen)
        {
            throw new InputException(LotRefusals.ChangedMeanwhile(lot));
        }

        if (lot.Disposition == Disposition.Open)
        {
            throw new InputException(LotRefusals.Undecided(lot));
        }

        if (concession is not null)
        {
            lot = Concede(lot, by, concession);
        }

        var seals = new LotSeals(database, context);
        if (seals.IsNeededFor(lot))
        {
            seals.Seal(lot, by);
            return;
        }

        if (lot.Awaited.Count > 0)
        {
            return;
        }

        RecordClosing(lot, by, concession);
        RecordOutcomesForSwitching(lot);
    }

    private static Lot Concede(Lot lot, string? by, string concession)
    {
        if (lot.Disposition != Disposition.Rejected)
        {
            throw new InputException(LotRefusals.NeedsNoConcession(lot.Name));
        }

        var decision = new Decision(by ?? "", concession).Checked();
        return lot with { ClosedBy = decision.By, Concession = decision.Reason };
    }

    private void RecordClosing(Lot lot, string? by, string? concession)
    {
        var disposition = lot.Disposition.Name();
        database.Trail.Add(
            context,
            by,
            Deed.LotClosed,
            $"{lot.Name}: {disposition}",
            Message.Verbatim(concession ?? "")
        );

        var runs = lot.Units.SelectMany(unit => unit.Runs).Where(run => run.FinishedAt is not null).ToList();
        var explanation = lot.Explanation;
        context.Add(
            new ClosingRow(
                lot.Id,
                disposition,
                explanation.English,
                database.Now,
                by,
                concession,
                Runs: [.. runs.Select(run => run.Id)],
                Reviews: [.. runs.Select(run => run.Review).OfType<Guid>()],
                MessageColumn.Write(explanation)
            )
        );
    }

    private void RecordOutcomesForSwitching(Lot lot)
    {
        // Neither a resubmission nor a full inspection is a sample.
        if (lot.Resubmits is not null || lot.InspectAll)
        {
            return;
        }

        // A class that was cut short by the other's rejection has no outcome.
        foreach (var standing in lot.Classes.Where(standing => standing.Disposition != Disposition.Open))
        {
            database.Switching.AddOutcome(context, lot, standing);
        }
    }
}
