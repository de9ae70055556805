namespace TestStation.Records;

/// <summary>What whoever closes a lot has before them, and puts their name to.</summary>
internal static class SignedFacts
{
    public static bool AreSame(Lot seen, Lot now) => Of(seen).SequenceEqual(Of(now));

    private static IEnumerable<object> Of(Lot lot)
    {
        // A cancelled lot's name may have gone to another, so the id is compared.
        yield return (lot.Id, lot.Size, lot.Supplier, lot.Disposition, lot.Actions.Count, lot.LeftOut);
        foreach (var standing in lot.Classes)
        {
            yield return (standing.Class, standing.Tested, standing.Nonconforming, standing.InReview);
        }

        foreach (var unit in lot.Units)
        {
            var voids = unit.Runs.Count(run => run.Voided is not null);
            yield return (unit.Serial, unit.Place, unit.Module?.Status, unit.IsDefectiveOutsideSample, voids);
            yield return (unit.Counted?.Id, unit.Counted?.Review, unit.Violations.Count);
        }
    }
}
