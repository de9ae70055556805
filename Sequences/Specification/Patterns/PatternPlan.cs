namespace TestStation.Specification;

/// <summary>A picture that the module shows the camera, how long it is exposed, and what is looked for on it.</summary>
public sealed record PatternPlan
{
    internal PatternPlan(string name, IReadOnlyList<PatternLayer> layers)
    {
        Name = name;
        Layers = layers;
    }

    /// <summary>Also the name of its file in a capture folder.</summary>
    public string Name { get; }

    /// <summary>Which of the patterns that every recipe has it is; null for one of the recipe's own.</summary>
    public Pattern? Standard { get; init; }

    /// <summary>As a multiple of white's.</summary>
    public double Exposure { get; init; } = 1;

    public IReadOnlyList<PatternCheck> LooksFor { get; init; } = [];

    /// <summary>What it would reveal on a larger panel, and cannot on this recipe's.</summary>
    public IReadOnlyList<PatternCheck> TooSmallFor { get; init; } = [];

    /// <summary>Painted in this order, on black.</summary>
    internal IReadOnlyList<PatternLayer> Layers { get; }

    /// <summary>The colour of a pattern that is one solid over the whole panel.</summary>
    internal PatternColour? PlainColour => Layers.Count == 1 ? Ground : null;

    /// <summary>The colour of the first layer, if that is a solid over the whole panel.</summary>
    internal PatternColour? Ground =>
        Layers is [SolidLayer solid, ..] && solid.Area == PatternArea.WholePanel ? solid.Colour : null;

    /// <returns>Red, green and blue bytes, row by row from the top left.</returns>
    public byte[] Draw(Panel panel)
    {
        var pixels = new byte[PatternColour.Bytes * panel.Columns * panel.Rows];
        foreach (var layer in Layers)
        {
            layer.Paint(pixels, panel);
        }

        return pixels;
    }
}
