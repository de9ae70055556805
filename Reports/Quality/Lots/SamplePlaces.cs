namespace TestStation.Quality;

/// <summary>Gives each unit of a lot its place in the sample, which no result, retest or void can change.</summary>
internal static class SamplePlaces
{
    /// <returns>By serial key, from 0. A unit that was not drawn, or was taken out, has none.</returns>
    public static Dictionary<string, int> Of(LotHistory lot)
    {
        if (lot.DrawnSerials is null)
        {
            return InOrderOfTesting(lot);
        }

        return WithReplacements(lot.DrawnSerials, lot.Actions)
            .Select(Serials.KeyOf)
            .Index()
            .DistinctBy(entry => entry.Item)
            .ToDictionary(entry => entry.Item, entry => entry.Index);
    }

    /// <summary>A serial that is drawn in another's stead takes that one's place.</summary>
    public static List<string> WithReplacements(IReadOnlyList<string> drawn, IEnumerable<LotAction> actions)
    {
        List<string> sample = [.. drawn];
        foreach (var action in actions.Where(action => action.Drawn is not null))
        {
            sample[sample.FindIndex(action.IsAbout)] = action.Drawn!;
        }

        return sample;
    }

    /// <remarks>
    /// Stations that did not know of each other's units have given out the same places. Those units share them, so that
    /// a good one that arrives late cannot push a bad one out of the sample.
    /// </remarks>
    private static Dictionary<string, int> InOrderOfTesting(LotHistory lot)
    {
        var firstRuns = lot.Runs.OrderBy(run => run.Turn).DistinctBy(run => Serials.KeyOf(run.Serial));
        Dictionary<string, int> places = [];
        List<Evidence> takenOut = [];
        foreach (var run in firstRuns)
        {
            if (lot.ActionOn(run.Serial, LotActionKind.TakenOut) is not null)
            {
                takenOut.Add(run);
                continue;
            }

            var placeAtItsStation = run.Turn - takenOut.Count(gone => gone.Turn < run.Turn);
            var nextPlace = places.Count;
            var place = Math.Clamp(placeAtItsStation ?? nextPlace, 0, nextPlace);
            places.Add(Serials.KeyOf(run.Serial), place);
        }

        return places;
    }
}
