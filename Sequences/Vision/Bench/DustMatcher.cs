namespace TestStation.Vision;

/// <summary>
/// A dark defect that shines under the side light lies on the glass, unless it and its shine differ in size.
/// </summary>
internal sealed class DustMatcher
{
    // A speck and its shine are each measured with some error, and their centres agree to this share of its length.
    private const double SizeTolerance = 1.3;
    private const double PlaceTolerance = 0.3;

    // A defect under a shine this many times its size is not that shine's shadow.
    private const double FarLarger = 2;

    // A nest that is bumped while the lights are changed moves a speck's shine away from it by up to this.
    private const double MostMovedMm = 1;

    private readonly List<Defect> shining;
    private readonly double pitchMm;
    private readonly ILookup<(int X, int Y), Defect> shinesNear;
    private readonly HashSet<Defect> matched = new(ReferenceEqualityComparer.Instance);

    public DustMatcher(List<Defect> shining, double pitchMm)
    {
        this.shining = shining;
        this.pitchMm = pitchMm;
        shinesNear = shining
            .SelectMany(SquaresAround, (shine, square) => (shine, square))
            .ToLookup(entry => entry.square, entry => entry.shine);
    }

    /// <returns>
    /// The defects, with those that are dust named so; and the shines that have no shadow, as dust too.
    /// </returns>
    public List<Defect> Join(List<Defect> defects)
    {
        var joined = defects.ConvertAll(WithShine);
        return [.. joined.Select(WithMovedShine), .. shining.Where(shine => !matched.Contains(shine)).Select(AsDust)];
    }

    /// <summary>Squares of a millimetre, so that thousands of specks need not each be compared with all.</summary>
    private static IEnumerable<(int X, int Y)> SquaresAround(Defect shine)
    {
        var reach = 1 + (int)(PlaceTolerance * shine.LengthMm);
        var offsets = Enumerable.Range(-reach, 2 * reach + 1).ToList();
        return offsets.SelectMany(_ => offsets, (down, across) => ((int)shine.XMm + across, (int)shine.YMm + down));
    }

    private static bool Absorbs(Defect defect) =>
        defect.Kind is DefectKind.Spot or DefectKind.DimSpot or DefectKind.Line or DefectKind.DarkDot
        && defect.SeenOn != Pattern.Black;

    private static double Apart(Defect one, Defect other) => double.Hypot(one.XMm - other.XMm, one.YMm - other.YMm);

    private static Defect AsDust(Defect defect) =>
        defect with
        {
            Kind = DefectKind.Dust,
            OrKind = null,
            SubPixel = null,
        };

    private IEnumerable<Defect> ShinesNear(Defect defect) =>
        Absorbs(defect) ? shinesNear[((int)defect.XMm, (int)defect.YMm)] : [];

    private bool IsNoLargerThan(Defect defect, Defect other) =>
        defect.DiameterMm < SizeTolerance * other.DiameterMm + pitchMm / 2 + defect.Uncertainty.LengthMm;

    private Defect WithShine(Defect defect)
    {
        var shine = ShinesNear(defect)
            .Where(other => Apart(other, defect) < PlaceTolerance * other.LengthMm + pitchMm / 2)
            .Where(other => IsNoLargerThan(defect, other))
            .MinBy(other => other.DiameterMm);
        if (shine is null)
        {
            return defect;
        }

        // The shine stays listed at its own size, since all of it could hide a fault.
        if (shine.DiameterMm > FarLarger * defect.DiameterMm + pitchMm)
        {
            return defect with { OrKind = DefectKind.Dust, Detail = DefectDetails.UnderSmudge };
        }

        var isFirst = matched.Add(shine);
        if (defect.Kind == DefectKind.Line)
        {
            return defect with { OrKind = DefectKind.Dust, Detail = DefectDetails.ScratchOrFibre };
        }

        // A speck of a sub-pixel's size is measured better by its shine.
        return AsDust(defect.Kind == DefectKind.DarkDot && isFirst ? shine : defect);
    }

    /// <summary>A bump may part a speck's shine from its shadow.</summary>
    private Defect WithMovedShine(Defect defect)
    {
        if (defect.OrKind == DefectKind.Dust || defect.Kind is not (DefectKind.Spot or DefectKind.DimSpot))
        {
            return defect;
        }

        var hasTwin = ShinesNear(defect)
            .Where(shine => !matched.Contains(shine))
            .Any(shine =>
                Apart(shine, defect) < MostMovedMm && IsNoLargerThan(defect, shine) && IsNoLargerThan(shine, defect)
            );
        return hasTwin ? defect with { OrKind = DefectKind.Dust, Detail = DefectDetails.BesideDust } : defect;
    }
}
