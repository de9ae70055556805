namespace TestStation.Documents.LotReports;

/// <summary>What was not checked in the runs by which a lot's units count.</summary>
internal static class LotOmissions
{
    /// <summary>What holds for the most units comes first; a line that does not hold for all says for how many.</summary>
    public static List<Message> Of(Lot lot, Database database)
    {
        var inLot = lot.Units.Where(unit => unit.TakenOut is null);
        var counted = inLot.Select(unit => unit.Counted?.Id).OfType<Guid>().ToHashSet();
        var omissions = database
            .Runs.Stream(new RunFilter(Lot: lot.Name))
            .Where(run => counted.Contains(run.Summary.Id))
            .SelectMany(run => run.NotChecked.Distinct())
            .CountBy(omission => omission)
            .OrderByDescending(omission => omission.Value);
        return [.. omissions.Select(omission => Qualify(omission.Key, omission.Value, counted.Count))];
    }

    private static Message Qualify(Message omission, int units, int ofUnits) =>
        units == ofUnits ? omission : new Message("report.on-some-units", $"On {units} of {ofUnits} units: {omission}");
}
