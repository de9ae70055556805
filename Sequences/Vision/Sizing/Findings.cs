namespace TestStation.Vision;

/// <summary>Joins what the separate searches found, so that each physical defect is listed once.</summary>
internal static class Findings
{
    /// <summary>So many blobs fail any table, or at least call for a person; the smaller ones beyond are sized roughly.</summary>
    public const int MostSizedFinely = 250;

    private const double SmallestMuraMm = 1;

    /// <summary>Sizes blobs on both cores, the largest first.</summary>
    public static List<Defect>[] SizeAll(List<Blob> blobs, Func<Blob, List<Defect>> finely, Func<Blob, Defect> roughly)
    {
        blobs.Sort((a, b) => (b.Cells.Length, a.Cells[0], a.Sign).CompareTo((a.Cells.Length, b.Cells[0], b.Sign)));
        var sized = new List<Defect>[blobs.Count];
        Parallel.For(0, blobs.Count, i => sized[i] = i < MostSizedFinely ? finely(blobs[i]) : [roughly(blobs[i])]);
        return sized;
    }

    /// <summary>Looks for mura with the small defects cleared away. A large soft blob is the core of a blotch, and is listed as that.</summary>
    public static List<Defect> WithMura(
        List<Blob> blobs,
        List<Defect>[] sized,
        ContrastMap map,
        double cellMm,
        double toneDoubt = 1
    )
    {
        static bool MayBeMura(Defect defect) => defect.Kind == DefectKind.DimSpot && defect.DiameterMm > SmallestMuraMm;
        for (var i = 0; i < blobs.Count; i++)
        {
            if (!sized[i].TrueForAll(MayBeMura))
            {
                Clear(blobs[i], map.Contrast);
            }
        }
        var muras = MuraFinder.Find(map, cellMm, toneDoubt);
        static bool Within(Defect small, Defect large) =>
            double.Hypot(small.XMm - large.XMm, small.YMm - large.YMm) < large.LengthMm / 2;
        var local = sized
            .SelectMany(defects => defects)
            .Where(defect => !(MayBeMura(defect) && muras.Exists(mura => Within(defect, mura))))
            .ToList();
        // A large spot drags the background with it, which would show as a blotch of about its own size.
        var large = local.FindAll(defect => defect.WidthMm > SmallestMuraMm / 2);
        return
        [
            .. local,
            .. muras.Where(mura =>
                !large.Exists(spot => Within(mura, spot) && mura.DiameterMm < 2 * spot.DiameterMm + SmallestMuraMm)
            ),
        ];
    }

    /// <summary>A dark defect that shines under the side light lies on the glass. What is larger than its shine is something more.</summary>
    public static List<Defect> WithDust(List<Defect> defects, List<Defect> shining, double pitchMm)
    {
        List<Defect> result = [];
        HashSet<Defect> matched = new(ReferenceEqualityComparer.Instance);
        (int, int) Square(Defect defect) => ((int)defect.XMm, (int)defect.YMm);
        var near = shining
            .SelectMany(shine =>
                Enumerable
                    .Range(0, 9)
                    .Select(k => (Square: (Square(shine).Item1 + k % 3 - 1, Square(shine).Item2 + k / 3 - 1), shine))
            )
            .ToLookup(entry => entry.Square, entry => entry.shine);
        foreach (var defect in defects)
        {
            var absorbs =
                defect.Kind is DefectKind.Spot or DefectKind.DimSpot or DefectKind.Line or DefectKind.DarkDot
                && defect.SeenOn != Pattern.Black;
            var shine = !absorbs
                ? null
                : near[Square(defect)]
                    .FirstOrDefault(other =>
                        double.Hypot(other.XMm - defect.XMm, other.YMm - defect.YMm)
                            < 0.3 * other.LengthMm + pitchMm / 2
                        && defect.DiameterMm < 1.3 * other.DiameterMm + pitchMm / 2 + defect.Uncertainty.LengthMm
                    );
            if (shine is null)
            {
                result.Add(defect);
            }
            else if (matched.Add(shine))
            {
                result.Add(
                    defect.Kind == DefectKind.Line
                        ? defect with
                        {
                            OrKind = DefectKind.Dust,
                            Detail = DefectDetails.ScratchOrFibre,
                        }
                        : AsDust(defect.Kind == DefectKind.DarkDot ? shine : defect)
                );
            }
        }
        result.AddRange(shining.Where(shine => !matched.Contains(shine)).Select(AsDust));
        return result;
    }

    /// <summary>Gravest first, then largest; and to a tenth of a micrometre, which is finer than anything is known.</summary>
    public static List<Defect> Tidy(IEnumerable<Defect> defects)
    {
        static double Round(double mm) => Math.Round(mm, 4);
        List<Defect> tidy =
        [
            .. defects.Select(defect =>
                defect.Kind.IsDot() && defect.SubPixel is not null
                    ? defect
                    : defect with
                    {
                        XMm = Round(defect.XMm),
                        YMm = Round(defect.YMm),
                        LengthMm = Round(defect.LengthMm),
                        WidthMm = Round(defect.WidthMm),
                        AngleDegrees = Math.Round(defect.AngleDegrees, 1),
                        Uncertainty = defect.Uncertainty with
                        {
                            LengthMm = Round(defect.Uncertainty.LengthMm),
                            WidthMm = Round(defect.Uncertainty.WidthMm),
                        },
                    }
            ),
        ];
        static double Rank(Defect defect) =>
            (
                defect.Kind.IsFunctional() ? 0
                : defect.Kind == DefectKind.Dust ? 2e4
                : 1e4
            ) - defect.DiameterMm;
        tidy.Sort(
            (a, b) =>
                Rank(a) != Rank(b) ? Rank(a).CompareTo(Rank(b))
                : a.YMm != b.YMm ? a.YMm.CompareTo(b.YMm)
                : a.XMm.CompareTo(b.XMm)
        );
        return tidy;
    }

    private static Defect AsDust(Defect defect) =>
        defect with
        {
            Kind = DefectKind.Dust,
            OrKind = null,
            SubPixel = null,
        };

    private static void Clear(Blob blob, Plane contrast)
    {
        var window = blob.Around(1, contrast);
        var support = blob.Support(window, contrast.Width, 1);
        for (var i = 0; i < support.Values.Length; i++)
        {
            contrast[window.X + i % window.Width, window.Y + i / window.Width] *= 1 - support.Values[i];
        }
    }
}
