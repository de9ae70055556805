using System.Drawing;

namespace TestStation.Specification;

/// <summary>Lights the sub-pixels that a panel drives with one polarity, and leaves the others black.</summary>
internal sealed record MaskLayer(Inversion Inversion, byte Level) : PatternLayer
{
    protected override PatternColour ColourAt(int x, int y, Size size)
    {
        var red = PatternColour.Bytes * x;
        return new PatternColour(LevelAt(red, y), LevelAt(red + 1, y), LevelAt(red + 2, y));
    }

    protected override int KindOfRow(int y, Size size) => Inversion.ChangesAbove(y) % 2;

    private byte LevelAt(int subPixelColumn, int y)
    {
        var changesToTheLeft = Inversion.ChangesAlongRow ? subPixelColumn : 0;
        return int.IsEvenInteger(changesToTheLeft + Inversion.ChangesAbove(y)) ? Level : (byte)0;
    }
}

/// <summary>How the polarity of the drive alternates over a panel.</summary>
/// <param name="ChangesAlongRow">Whether it changes from each sub-pixel to the next.</param>
/// <param name="ChangesAbove">How often it has changed on the way down to a row.</param>
internal sealed record Inversion(bool ChangesAlongRow, Func<int, int> ChangesAbove)
{
    public static IReadOnlyDictionary<string, Inversion> ByName { get; } =
        new Dictionary<string, Inversion>
        {
            ["column"] = new(ChangesAlongRow: true, _ => 0),
            ["row"] = new(ChangesAlongRow: false, row => row),
            ["1-dot"] = new(ChangesAlongRow: true, row => row),
            ["2-dot"] = new(ChangesAlongRow: true, row => row / 2),
            ["1+2-dot"] = new(ChangesAlongRow: true, row => (row + 1) / 2),
        };
}
