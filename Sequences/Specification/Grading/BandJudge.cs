namespace TestStation.Specification;

/// <summary>Applies each band's count, spacing and length, and finds out whether uncertainty leaves the outcome open.</summary>
/// <remarks>
/// Bands have separate counts, so a larger size is not always worse, and trying all sizes high or all low would miss
/// cases. Instead: could any band be broken by those that might be in it, and is there any placing that breaks none?
/// </remarks>
internal static class BandJudge
{
    private const int SearchBudget = 20_000;

    public static IEnumerable<Violation> Judge(IReadOnlyList<Item> items)
    {
        var measured = Breaches(items.Select(item => (item, item.Measured))).ToList();
        if (measured.Count > 0 && !CanAllFit(items))
        {
            return measured;
        }
        var feared =
            measured.Count > 0
                ? measured
                : Breaches(items.SelectMany(item => item.Possible.Select(slot => (item, slot))));
        return feared.Select(violation =>
            violation with
            {
                Doubtful = true,
                Message = "Too close to call: " + violation.Message,
            }
        );
    }

    private static bool CanAllFit(IReadOnlyList<Item> items)
    {
        var pending = items
            .Where(item => !item.Possible.Contains(Slot.Ignored))
            .OrderBy(item => item.Possible.Length)
            .ToList();
        var placed = pending
            .SelectMany(item => item.Possible)
            .Where(slot => !slot.TooLong)
            .Distinct()
            .ToDictionary(slot => slot, _ => new List<Item>());
        if (pending.Count > placed.Keys.Sum(slot => slot.Band!.Allowed))
        {
            return false;
        }
        var budget = SearchBudget;
        bool Fit(int index)
        {
            // With the budget spent the question stays open, and a person decides.
            if (index == pending.Count || --budget < 0)
            {
                return true;
            }
            var item = pending[index];
            foreach (var slot in item.Possible.Where(slot => !slot.TooLong))
            {
                var members = placed[slot];
                if (
                    members.Count < slot.Band!.Allowed
                    && members.All(other => Spacing.Between(item.Defect, other.Defect) >= slot.Band.ApartMm)
                )
                {
                    members.Add(item);
                    if (Fit(index + 1))
                    {
                        return true;
                    }
                    members.RemoveAt(members.Count - 1);
                }
            }
            return false;
        }
        return Fit(0);
    }

    private static IEnumerable<Violation> Breaches(IEnumerable<(Item Item, Slot Slot)> placings)
    {
        foreach (
            var group in placings
                .Where(placing => placing.Slot != Slot.Ignored)
                .GroupBy(placing => placing.Slot with { TooLong = false })
        )
        {
            var (table, band, sizes) = (group.Key.Table!, group.Key.Band!, group.Key.Sizes);
            var members = group.Select(placing => placing.Item).Distinct().ToList();
            Violation Breach(string rule, string finding, IEnumerable<Item> concerned) =>
                Violation.Of(table.Rule, $"{table.Name}.{rule}", finding, concerned.SelectMany(item => item.Numbers));

            if (members.Count > band.Allowed)
            {
                var found = members is [var only]
                    ? $"{Single(table, only)} {Belongs(table, band, only)} {band}"
                    : $"{members.Count} {table.Plural} {sizes}";
                yield return Breach(
                    band.Allowed == 0 ? "size" : "count",
                    $"{found}; {(band.Allowed == 0 ? "none" : band.Allowed)} allowed",
                    members
                );
            }
            if (Spacing.Closest(members, item => item.Defect, band.ApartMm) is var (first, second, apart))
            {
                yield return Breach(
                    "spacing",
                    $"2 {table.Plural} {sizes} are {Spacing.Show(apart, band.ApartMm)} mm apart; {band.ApartMm} mm required",
                    [first, second]
                );
            }
            if (
                group.Where(placing => placing.Slot.TooLong).Select(placing => placing.Item).ToList() is [_, ..] tooLong
            )
            {
                var longest = tooLong.Max(item => item.Defect.LengthMm);
                var found =
                    tooLong.Count == 1
                        ? $"A {tooLong[0].Defect.Kind.Words()} {sizes} is"
                        : $"{tooLong.Count} {table.Plural} {sizes} are up to";
                yield return Breach(
                    "length",
                    $"{found} {longest:0.00#} mm long; at most {band.MaxLengthMm} mm",
                    tooLong
                );
            }
        }
    }

    /// <summary>A size outside the band is there by its uncertainty, or by a gap in the printed table.</summary>
    private static string Belongs(SizeTable table, Band band, Item item) =>
        (table.ByWidth ? item.Defect.WidthMm : item.Defect.DiameterMm) > band.AboveMm ? "is"
        : item.Measured.Band == band ? "lies in a gap of the table, and counts as"
        : "may be";

    private static string Single(SizeTable table, Item item)
    {
        var defect = item.Defect;
        return table.ByWidth ? $"A {defect.Kind.Words()} {defect.WidthMm:0.00#} mm wide"
            : defect.Kind.IsDot() ? $"A cluster of {defect.Kind.Plural()} of {defect.DiameterMm:0.00#} mm"
            : defect.Kind is DefectKind.Line or DefectKind.CoverScratch
                ? $"A {defect.Kind.Words()} {defect.WidthMm:0.00#} mm wide counts as a spot of {defect.DiameterMm:0.00#} mm, which"
            : $"A {defect.Kind.Words()} of {defect.DiameterMm:0.00#} mm";
    }
}
