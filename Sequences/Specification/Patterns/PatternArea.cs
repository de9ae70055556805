using System.Drawing;

namespace TestStation.Specification;

/// <summary>A rectangle in shares of the panel's width and height, so that a pattern suits any panel.</summary>
internal sealed record PatternArea(double Left, double Top, double Right, double Bottom)
{
    public static PatternArea WholePanel { get; } = new(0, 0, 1, 1);

    public Rectangle PixelsOn(Panel panel) =>
        Rectangle.FromLTRB(
            NearestEdge(Left, panel.Columns),
            NearestEdge(Top, panel.Rows),
            NearestEdge(Right, panel.Columns),
            NearestEdge(Bottom, panel.Rows)
        );

    private static int NearestEdge(double share, int pixels) => (int)Math.Round(Math.Clamp(share, 0, 1) * pixels);
}
