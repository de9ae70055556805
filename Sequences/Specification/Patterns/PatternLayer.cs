using System.Drawing;

namespace TestStation.Specification;

/// <summary>One part of a pattern. It covers whatever was painted in its area before it.</summary>
internal abstract record PatternLayer
{
    public PatternArea Area { get; init; } = PatternArea.WholePanel;

    /// <param name="pixels">The whole panel's red, green and blue bytes, row by row.</param>
    public void Paint(byte[] pixels, Panel panel)
    {
        var box = Area.PixelsOn(panel);
        if (box.Width <= 0)
        {
            return;
        }

        // Most layers have only a few different rows, and copying one is far quicker than working it out.
        Dictionary<int, int> startsByKind = [];
        for (var y = 0; y < box.Height; y++)
        {
            var start = PatternColour.Bytes * ((box.Top + y) * panel.Columns + box.Left);
            var row = pixels.AsSpan(start, PatternColour.Bytes * box.Width);
            var kind = KindOfRow(y, box.Size);
            if (startsByKind.TryAdd(kind, start))
            {
                PaintRow(row, y, box.Size);
            }
            else
            {
                pixels.AsSpan(startsByKind[kind], row.Length).CopyTo(row);
            }
        }
    }

    /// <summary>Positions are counted from the top left pixel of the area, which has this size.</summary>
    protected abstract PatternColour ColourAt(int x, int y, Size size);

    /// <summary>A number that only rows which look alike share.</summary>
    protected abstract int KindOfRow(int y, Size size);

    private void PaintRow(Span<byte> row, int y, Size size)
    {
        for (var x = 0; x < size.Width; x++)
        {
            ColourAt(x, y, size).WriteTo(row, x);
        }
    }
}

internal sealed record SolidLayer(PatternColour Colour) : PatternLayer
{
    protected override PatternColour ColourAt(int x, int y, Size size) => Colour;

    protected override int KindOfRow(int y, Size size) => 0;
}

/// <summary>Equal steps, side by side or one under another. A smooth ramp has a step for every level.</summary>
internal sealed record RampLayer(IReadOnlyList<PatternColour> Steps, bool RunsDown) : PatternLayer
{
    protected override PatternColour ColourAt(int x, int y, Size size) =>
        Steps[RunsDown ? StepAt(y, size.Height) : StepAt(x, size.Width)];

    protected override int KindOfRow(int y, Size size) => RunsDown ? StepAt(y, size.Height) : 0;

    private int StepAt(int pixel, int length) => (int)((pixel + 0.5) * Steps.Count / length);
}

/// <param name="Square">In pixels.</param>
/// <param name="First">Of the top left square.</param>
internal sealed record CheckerLayer(Size Square, PatternColour First, PatternColour Second) : PatternLayer
{
    protected override PatternColour ColourAt(int x, int y, Size size) =>
        int.IsEvenInteger(x / Square.Width + y / Square.Height) ? First : Second;

    protected override int KindOfRow(int y, Size size) => y / Square.Height % 2;
}

/// <summary>Single white pixels on black, by which the camera's frames are mapped onto the panel.</summary>
internal sealed record GridLayer : PatternLayer
{
    private const int Spacing = 40;

    protected override PatternColour ColourAt(int x, int y, Size size) =>
        HasDots(x) && HasDots(y) ? PatternColour.White : PatternColour.Black;

    protected override int KindOfRow(int y, Size size) => HasDots(y) ? 1 : 0;

    private static bool HasDots(int columnOrRow) => columnOrRow % Spacing == Spacing / 2;
}

/// <param name="Pixels">Red, green and blue bytes, row by row.</param>
internal sealed record PictureLayer(byte[] Pixels, Size Original) : PatternLayer
{
    protected override PatternColour ColourAt(int x, int y, Size size) =>
        PatternColour.At(Pixels, KindOfRow(y, size) * Original.Width + x * Original.Width / size.Width);

    protected override int KindOfRow(int y, Size size) => y * Original.Height / size.Height;
}
