namespace TestStation.Application;

internal enum DefectFigure
{
    X,
    Y,
    Length,
    Width,
    Depth,
}

/// <summary>The rules for a defect that a person measures and types in, at a keyboard or on a page.</summary>
internal sealed class DefectEntry(Panel panel)
{
    public static Message Question { get; } =
        new("entry.question", "Is the module free of chips, cracks, bubbles and marks on its surface?");

    /// <summary>Only what the kind's table needs: a crack is never allowed, and a chip is judged wherever it is.</summary>
    public static IReadOnlyList<DefectFigure> FiguresFor(DefectKind kind)
    {
        if (kind == DefectKind.Crack)
        {
            return [];
        }

        return kind.IsChip()
            ? [DefectFigure.Length, DefectFigure.Width, DefectFigure.Depth]
            : [DefectFigure.Length, DefectFigure.Width, DefectFigure.X, DefectFigure.Y];
    }

    /// <param name="figures">In millimetres. A defect that has no place is drawn at the corner.</param>
    public static Defect Create(DefectKind kind, IReadOnlyDictionary<DefectFigure, double> figures)
    {
        var x = figures.GetValueOrDefault(DefectFigure.X);
        var y = figures.GetValueOrDefault(DefectFigure.Y);
        var length = figures.GetValueOrDefault(DefectFigure.Length);
        var width = figures.GetValueOrDefault(DefectFigure.Width);

        // A chip's length runs along the edge, whichever side is the longer.
        if (kind.IsChip())
        {
            return new Defect(kind, x, y, length, width) { DepthMm = figures[DefectFigure.Depth] };
        }

        return new Defect(kind, x, y, Math.Max(length, width), Math.Min(length, width));
    }

    /// <summary>Far off the module all is zone C, so a figure in the wrong unit would pass in silence.</summary>
    /// <returns>None where the figure is a number that fits the module.</returns>
    public Message? ProblemWith(DefectFigure figure, double? mm)
    {
        var (above, most) = RangeOf(figure);
        if (mm > above && mm <= most)
        {
            return null;
        }

        return new Message("entry.out-of-range", $"give a number above {above:0.#} and up to {most:0.#}");
    }

    private (double Above, double Most) RangeOf(DefectFigure figure)
    {
        var border = Math.Max(panel.OutlineWidthMm - panel.WidthMm, panel.OutlineHeightMm - panel.HeightMm);
        return figure switch
        {
            DefectFigure.X => (-border, panel.WidthMm + border),
            DefectFigure.Y => (-border, panel.HeightMm + border),
            _ => (0, Math.Max(panel.OutlineWidthMm, panel.OutlineHeightMm)),
        };
    }
}
