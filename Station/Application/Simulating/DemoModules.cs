using TestStation.Simulator;

namespace TestStation.Application;

/// <summary>The modules of made-up lots, which are the same each time.</summary>
internal sealed class DemoModules(Recipe recipe)
{
    private const int Seed = 2828;

    /// <summary>Three of these outcomes are a blemish.</summary>
    private const int Outcomes = 9;

    private readonly Random random = new(Seed);

    /// <summary>The built-in part that is quickest to simulate.</summary>
    public static Recipe SmallestPart() =>
        new RecipeCatalog().All().MinBy(known => known.Panel.Columns * known.Panel.Rows)!;

    /// <summary>One good module in three has something that the criteria allow.</summary>
    public Flaw[] NextBlemishes()
    {
        var x = recipe.Panel.WidthMm * NextShareOfSide();
        var y = recipe.Panel.HeightMm * NextShareOfSide();
        var spotMm = 1.3 * recipe.Criteria.SmallestSpotMm;
        var pitchMm = recipe.Panel.PitchMm;
        return random.Next(Outcomes) switch
        {
            0 => [new Flaw(FlawKind.DarkSpot, x, y, spotMm, 0.9 * spotMm, Strength: 0.9)],
            1 => [new Flaw(FlawKind.DarkDot, x, y, pitchMm, pitchMm / 3)],
            2 => [new Flaw(FlawKind.BrightDot, x, y, pitchMm, pitchMm / 3)],
            _ => [],
        };
    }

    /// <summary>Clear of the edges.</summary>
    private double NextShareOfSide() => 0.05 + 0.9 * random.NextDouble();
}
