using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>Runs the searches over the lit area of one picture, and lists each physical defect once.</summary>
internal sealed class PictureSearch
{
    // A patch that is larger than a spot is mura up to these contrasts. Only a particle takes half the light.
    private const float DeepestSharpMura = 0.2f;
    private const float DeepestSoftMura = 0.5f;

    // A cloud whose middle lies within this share of its width from the edge is cut by it. With no calibration, a
    // good panel's last fall-off looks like such a cloud: often of a Semu or two, and in a corner of up to six.
    private const double CutDepthShare = 0.7;
    private const double LeastSemuAtEdge = 2;
    private const double MostSemuOfFallOff = 6;

    private readonly StraightView view;
    private readonly MuraScale scale;
    private readonly ContrastMap map;
    private readonly SpotSearch spots;
    private readonly List<Defect> patches = [];

    /// <param name="fullScale">The picture's highest count.</param>
    public PictureSearch(StraightView view, MuraScale scale, int fullScale)
    {
        this.view = view;
        this.scale = scale;
        var isLit = scale.Pattern is not (Pattern.Black or Pattern.Dust);
        if (isLit)
        {
            var level = FallOff.Remove(view.Light);
            patches = GrossPatches.Take(view, level, scale.Pattern);
            MoireContrast = Moire.Remove(view.Light);
        }

        var cells = view.Light.Copy();
        map = new ContrastMap(scale.Pattern, cells, view.CellMm, isLit ? null : (WellExposedWhite(fullScale), 1));
        spots = new SpotSearch(view, map, MoireContrast);
    }

    /// <summary>The root mean square of the waves that were taken out.</summary>
    public double MoireContrast { get; }

    /// <summary>The contrast below which noise may have hidden a spot that matters; none if it hid none.</summary>
    public double? HiddenSpot => spots.Faintest > map.Least ? spots.Faintest : null;

    /// <summary>The strongest mura that the picture's texture may have hidden.</summary>
    public double HiddenSemu { get; private set; }

    private double LongestBlotchMm => BlotchSearch.LongestShare * view.ShorterSide * view.CellMm;

    /// <param name="leastBlack">In counts: the lowest black level against which a leak is measured.</param>
    /// <returns>In the view's own millimetres.</returns>
    public List<Defect> Run(float leastBlack)
    {
        var lines = TakeLines();
        var blobs = spots.FindBlobs();
        var sized = spots.Size(blobs);
        List<Defect> sharp = [.. lines];
        List<Defect> soft = [];
        foreach (var (blob, defects) in blobs.Zip(sized))
        {
            if (defects.Exists(defect => MayBeMura(defect, blob)))
            {
                soft.AddRange(defects);
                continue;
            }

            sharp.AddRange(defects);
            map.Clear(blob);
        }

        var areas = FindAreas(leastBlack).FindAll(area => !sharp.Exists(defect => IsTraceOf(defect, area)));
        soft.RemoveAll(core => areas.Exists(area => area.Holds(core)));
        return [.. patches, .. areas, .. sharp.Concat(soft).Where(defect => !IsPanelEdge(defect))];
    }

    /// <summary>Whether an area is only what clearing a spot or a line has left of it.</summary>
    private static bool IsTraceOf(Defect defect, Defect area) =>
        (defect.Holds(area, area.WidthMm) || area.Holds(defect, MuraScale.SmallestMm / 2))
        && area.WidthMm < 2 * defect.WidthMm + MuraScale.SmallestMm
        && area.LengthMm < 2 * defect.LengthMm + MuraScale.SmallestMm;

    private static bool IsBandAgain(Defect band, Defect cloud) =>
        IsTraceOf(band, cloud) && cloud.LengthMm > band.LengthMm / 2;

    private static bool AreOneBlotch(Defect cloud, Defect blotch) =>
        cloud.Holds(blotch) && cloud.DiameterMm < 3 * blotch.DiameterMm;

    /// <summary>With no white frame, a dark pattern's contrast is relative to half of full scale.</summary>
    private Background WellExposedWhite(int fullScale)
    {
        var plain = new Plane(view.Light.Width, view.Light.Height);
        Array.Fill(plain.Values, fullScale / 2f);
        return new Background(plain, view.CellMm, 0);
    }

    /// <summary>The tilted ones first, since levelling rows and columns would cut those to pieces.</summary>
    private List<Defect> TakeLines()
    {
        var lines = map.Pattern == Pattern.Dust ? [] : new DrivenLines(view, map).Take();
        var square = new MissingLines(view.CellMm);
        square.Take(map);
        lines.AddRange(square.Defects.Select(line => line with { Detail = PictureMessages.LineAcross }));
        return lines;
    }

    private List<Defect> FindAreas(float leastBlack)
    {
        if (map.IsDarkField)
        {
            var blackLevel = MathF.Max(map.Background.Level, leastBlack);
            return map.Pattern == Pattern.Black ? LeakSearch.Find(view, blackLevel, scale) : [];
        }

        var blotchSearch = new BlotchSearch(view, scale, MoireContrast);
        var streakSearch = new StreakSearch(view, scale);
        var blotches = blotchSearch.Find(LogsOfClearedLight(), map.Least);
        var bands = streakSearch.Find();
        HiddenSemu = Math.Max(blotchSearch.HiddenSemu, streakSearch.HiddenSemu);

        var clouds = FindClouds();
        clouds.RemoveAll(cloud => bands.Exists(band => IsBandAgain(band, cloud)));
        blotches.RemoveAll(blotch => clouds.Exists(cloud => AreOneBlotch(cloud, blotch)));
        List<Defect> patchy = [.. clouds, .. blotches];
        return [.. bands, .. patchy.Where(area => !patchy.Exists(other => IsSkirtOf(other, area)))];
    }

    /// <summary>
    /// This search knows nothing of streaks, so it is believed only for what is too large for the others.
    /// </summary>
    private List<Defect> FindClouds()
    {
        var nothingMoreToClear = new SmallDefectMask(blobs: [], lines: [], map.Contrast);
        List<Defect> clouds = [];
        foreach (var cloud in MuraFinder.Find(map, nothingMoreToClear, view.CellMm, scale.ToneDoubt))
        {
            var depthMm = view.DepthOf(cloud) * view.CellMm;
            var isCutByEdge = depthMm < cloud.WidthMm * CutDepthShare;
            if (cloud.LengthMm <= LongestBlotchMm || depthMm == 0 || (isCutByEdge && cloud.Semu < LeastSemuAtEdge))
            {
                continue;
            }

            var mayBeFallOff = isCutByEdge && cloud.Semu < MostSemuOfFallOff;
            clouds.Add(mayBeFallOff ? MuraScale.ForAPerson(cloud) : cloud);
        }

        return clouds;
    }

    [MethodImpl(Numerics.Hot)]
    private Plane LogsOfClearedLight()
    {
        var logs = new Plane(map.Contrast.Width, map.Contrast.Height);
        for (var y = 0; y < logs.Height; y++)
        {
            var row = logs.Row(y);
            var contrasts = map.Contrast.Row(y);
            map.Background.Fill(row, y, 1, 1);
            for (var x = 0; x < row.Length; x++)
            {
                row[x] = MathF.Max(1, row[x] * (1 + contrasts[x]));
            }
        }

        using var mat = logs.ToMat();
        OpenCvSharp.Cv2.Log(mat, mat);
        return logs;
    }

    /// <summary>A strong cloud pulls the background with it, which shows as weaker clouds beside it.</summary>
    private bool IsSkirtOf(Defect cloud, Defect other) =>
        other.LengthMm > LongestBlotchMm && other.Semu < cloud.Semu && cloud.Holds(other, other.DiameterMm);

    private bool MayBeMura(Defect defect, Blob blob)
    {
        var isLine = defect.Kind is DefectKind.Line or DefectKind.MissingLine;
        var isLong = isLine && defect.LengthMm > LongestBlotchMm;
        var widthMm = Stroke.Of(blob, map.Contrast.Width).Width * view.CellMm;
        if (isLong || map.IsDarkField || Math.Min(widthMm, defect.LengthMm) < MuraScale.SmallestMm)
        {
            return false;
        }

        var deepest = defect.Kind == DefectKind.DimSpot ? DeepestSoftMura : DeepestSharpMura;
        return map.PeakOver(blob, blob.Sign) < deepest;
    }

    /// <summary>A line whose middle is at the edge runs along it: it is the panel's frame, or the picture's.</summary>
    private bool IsPanelEdge(Defect defect) =>
        defect.Kind is DefectKind.MissingLine or DefectKind.Line
        && view.DepthOf(defect) <= view.EdgeCells
        && defect.LengthMm > 4 * view.EdgeCells * view.CellMm;
}
