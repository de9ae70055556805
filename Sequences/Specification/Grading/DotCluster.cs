namespace TestStation.Specification;

/// <summary>
/// Bad sub-pixels of one kind that touch, directly or through others. A lone dot is a cluster of one.
/// </summary>
internal sealed class DotCluster
{
    private const int SubPixelsInPixel = 3;

    private readonly List<GradedDefect> dots;
    private readonly double pitchMm;

    private DotCluster(List<GradedDefect> dots, double pitchMm)
    {
        this.dots = dots;
        this.pitchMm = pitchMm;
    }

    public IReadOnlyList<GradedDefect> Dots => dots;

    public DefectKind Kind => dots[0].Defect.Kind;

    /// <summary>The clusters, in the order of their first dots.</summary>
    public static List<DotCluster> FindAll(IReadOnlyList<GradedDefect> dots, double pitchMm)
    {
        var dotsByCell = dots.ToLookup(dot => Cell.Of(dot.Defect, pitchMm));
        HashSet<int> taken = [];
        List<DotCluster> clusters = [];
        foreach (var dot in dots)
        {
            if (taken.Contains(dot.Number))
            {
                continue;
            }

            taken.Add(dot.Number);
            var cluster = new DotCluster([dot], pitchMm);
            cluster.Grow(dotsByCell, taken);
            clusters.Add(cluster);
        }

        return clusters;
    }

    /// <summary>Neighbours are a third of a pitch apart across and one pitch apart down; diagonals count.</summary>
    public static bool AreAdjacent(Defect a, Defect b, double pitchMm) =>
        a.Kind == b.Kind && Math.Abs(a.XMm - b.XMm) < pitchMm / 2 && Math.Abs(a.YMm - b.YMm) < pitchMm * 1.5;

    /// <summary>The cluster as one defect, the size of its bounding box.</summary>
    public Defect ToDefect()
    {
        var left = dots.Min(dot => dot.Defect.XMm);
        var right = dots.Max(dot => dot.Defect.XMm);
        var top = dots.Min(dot => dot.Defect.YMm);
        var bottom = dots.Max(dot => dot.Defect.YMm);
        return new Defect(
            Kind,
            XMm: (left + right) / 2,
            YMm: (top + bottom) / 2,
            LengthMm: bottom - top + pitchMm,
            WidthMm: right - left + pitchMm / SubPixelsInPixel
        );
    }

    /// <summary>Takes in the neighbours of each dot, those that it has just taken in included.</summary>
    private void Grow(ILookup<Cell, GradedDefect> dotsByCell, HashSet<int> taken)
    {
        for (var next = 0; next < dots.Count; next++)
        {
            var defect = dots[next].Defect;
            var nearby = Cell.Of(defect, pitchMm).WithNeighbours().SelectMany(cell => dotsByCell[cell]);
            foreach (var other in nearby)
            {
                if (AreAdjacent(defect, other.Defect, pitchMm) && !taken.Contains(other.Number))
                {
                    taken.Add(other.Number);
                    dots.Add(other);
                }
            }
        }
    }

    /// <summary>A square of two pixels a side, so that a dot's neighbours all lie in the nine cells round it.</summary>
    private readonly record struct Cell(long X, long Y)
    {
        public static Cell Of(Defect dot, double pitchMm)
        {
            var sideMm = 2 * pitchMm;
            return new Cell((long)Math.Floor(dot.XMm / sideMm), (long)Math.Floor(dot.YMm / sideMm));
        }

        public IEnumerable<Cell> WithNeighbours()
        {
            for (var down = -1; down <= 1; down++)
            {
                for (var across = -1; across <= 1; across++)
                {
                    yield return new Cell(X + across, Y + down);
                }
            }
        }
    }
}
