namespace TestStation.Vision;

/// <summary>Joins what the separate searches found, so that each physical defect is listed once.</summary>
internal static class Findings
{
    /// <summary>
    /// So many blobs fail any table, or at least call for a person; the smaller ones beyond are sized roughly.
    /// </summary>
    public const int MostSizedFinely = 250;

    private const double SmallestMuraMm = 1;

    /// <summary>Sizes blobs on both cores, the largest first.</summary>
    public static List<Defect>[] SizeAll(List<Blob> blobs, Func<Blob, List<Defect>> finely, Func<Blob, Defect> roughly)
    {
        blobs.Sort(LargestFirst);
        var sized = new List<Defect>[blobs.Count];
        Parallel.For(0, blobs.Count, i => sized[i] = i < MostSizedFinely ? finely(blobs[i]) : [roughly(blobs[i])]);
        return sized;
    }

    /// <summary>All but the large soft blobs, each of which is the core of a blotch.</summary>
    public static IEnumerable<Blob> NotMura(List<Blob> blobs, List<Defect>[] sized) =>
        blobs.Where((_, i) => !sized[i].TrueForAll(MayBeMura));

    /// <summary>
    /// The core of a blotch is listed as that blotch, and a large spot is not listed as a blotch too.
    /// </summary>
    public static List<Defect> Join(List<Defect> small, List<Defect> areas)
    {
        var muras = areas.FindAll(area => area.Kind == DefectKind.Mura);
        var local = small.FindAll(defect => !(MayBeMura(defect) && muras.Exists(mura => Within(defect, mura))));
        var large = local.FindAll(defect => defect.WidthMm > SmallestMuraMm / 2);
        var apart = areas.Where(area => !large.Exists(spot => IsPullOf(spot, area)));
        return [.. apart, .. local];
    }

    /// <summary>Whether either has the other's centre.</summary>
    public static bool Overlap(Defect one, Defect other) => Within(one, other) || Within(other, one);

    /// <summary>
    /// Gravest first, then largest; and to a tenth of a micrometre, which is finer than anything is known.
    /// </summary>
    public static List<Defect> Tidy(IEnumerable<Defect> defects)
    {
        var tidy = defects.Select(Rounded).ToList();
        tidy.Sort(GravestFirst);
        return tidy;
    }

    private static int LargestFirst(Blob one, Blob other)
    {
        if (one.Cells.Length != other.Cells.Length)
        {
            return other.Cells.Length - one.Cells.Length;
        }

        return one.Cells[0] != other.Cells[0] ? one.Cells[0] - other.Cells[0] : one.Sign - other.Sign;
    }

    private static int GravestFirst(Defect one, Defect other)
    {
        if (RankOf(one) != RankOf(other))
        {
            return RankOf(one) - RankOf(other);
        }

        if (one.DiameterMm != other.DiameterMm)
        {
            return other.DiameterMm.CompareTo(one.DiameterMm);
        }

        return one.YMm != other.YMm ? one.YMm.CompareTo(other.YMm) : one.XMm.CompareTo(other.XMm);
    }

    private static int RankOf(Defect defect)
    {
        if (defect.Kind.IsFunctional())
        {
            return 0;
        }

        return defect.Kind == DefectKind.Dust ? 2 : 1;
    }

    private static bool MayBeMura(Defect defect) =>
        defect.Kind == DefectKind.DimSpot && defect.DiameterMm > SmallestMuraMm;

    private static bool Within(Defect small, Defect large) =>
        double.Hypot(small.XMm - large.XMm, small.YMm - large.YMm) < large.LengthMm / 2;

    /// <summary>
    /// A large spot drags the background with it, which would show as a blotch of about its own size.
    /// </summary>
    private static bool IsPullOf(Defect spot, Defect area) =>
        area.Kind is DefectKind.Mura or DefectKind.LightLeak or DefectKind.ColourStain
        && Within(area, spot)
        && area.DiameterMm < 2 * spot.DiameterMm + SmallestMuraMm;

    private static Defect Rounded(Defect defect)
    {
        const int Decimals = 4;
        if (defect.Kind.IsDot() && defect.SubPixel is not null)
        {
            return defect;
        }

        return defect with
        {
            XMm = Math.Round(defect.XMm, Decimals),
            YMm = Math.Round(defect.YMm, Decimals),
            LengthMm = Math.Round(defect.LengthMm, Decimals),
            WidthMm = Math.Round(defect.WidthMm, Decimals),
            AngleDegrees = Math.Round(defect.AngleDegrees, 1),
            Uncertainty = defect.Uncertainty with
            {
                LengthMm = Math.Round(defect.Uncertainty.LengthMm, Decimals),
                WidthMm = Math.Round(defect.Uncertainty.WidthMm, Decimals),
            },
        };
    }
}
