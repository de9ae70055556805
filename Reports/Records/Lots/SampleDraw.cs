using System.Security.Cryptography;

namespace TestStation.Records;

/// <summary>Picks the units to pull from a lot.</summary>
internal static class SampleDraw
{
    /// <returns>In the order in which to test them: serials, or else places in the lot from 1.</returns>
    public static string[] For(LotOrder order, Recipe recipe, int sampleSize)
    {
        if (order.Serials is not null)
        {
            CheckSerials(order.Serials, order.Size, recipe);
        }

        if (order.InspectAll)
        {
            return [.. order.Serials ?? []];
        }

        var places = DrawPlaces(order.Size, sampleSize, RandomSourceOf(order));
        return [.. places.Select(place => order.Serials?[place] ?? $"{place + 1}")];
    }

    /// <returns>One of these, at random; none if there are none.</returns>
    public static string? OneOf(IReadOnlyList<string> units) =>
        units.Count == 0 ? null : units[RandomNumberGenerator.GetInt32(units.Count)];

    /// <returns>A place in the lot that has not been drawn; none if all have been.</returns>
    public static string? AnotherPlace(int lotSize, IReadOnlyCollection<string> drawn)
    {
        while (drawn.Count < lotSize)
        {
            var place = $"{RandomNumberGenerator.GetInt32(lotSize) + 1}";
            if (!drawn.Contains(place))
            {
                return place;
            }
        }

        return null;
    }

    private static void CheckSerials(IReadOnlyList<string> serials, int lotSize, Recipe recipe)
    {
        foreach (var serial in serials)
        {
            recipe.CheckSerial(serial);
        }

        var repeated = serials.GroupBy(Serials.KeyOf).FirstOrDefault(same => same.Count() > 1);
        if (repeated is not null)
        {
            throw new InputException(LotRefusals.SerialListedTwice(repeated.First()));
        }

        if (serials.Count != lotSize)
        {
            throw new InputException(LotRefusals.ListOfOtherSize(lotSize, serials.Count));
        }
    }

    /// <summary>For a real lot the system's own, so that nobody can know the sample beforehand.</summary>
    private static Func<int, int> RandomSourceOf(LotOrder order)
    {
        if (order is { Simulated: true, DrawSeed: int seed })
        {
            return new Random(seed).Next;
        }

        return RandomNumberGenerator.GetInt32;
    }

    private static List<int> DrawPlaces(int lotSize, int sampleSize, Func<int, int> randomBelow)
    {
        List<int> places = [];
        HashSet<int> taken = [];
        while (places.Count < sampleSize)
        {
            var place = randomBelow(lotSize);
            var isNew = taken.Add(place);
            if (isNew)
            {
                places.Add(place);
            }
        }

        return places;
    }
}
