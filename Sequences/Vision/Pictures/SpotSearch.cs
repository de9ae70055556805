using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>Finds and sizes the spots, dots and lines of one picture, each against the noise around it.</summary>
internal sealed class SpotSearch(StraightView view, ContrastMap map, double moire)
{
    // Chance marks one cell in a thousand million at six sigma. Smoothed noise is mostly texture, with longer tails.
    private const float Sigmas = 6;
    private const float SmoothedSigmas = 7;
    private const double SmoothingSigma = 1.2;

    // What has been found is followed down to this share of the threshold, so that a line that fades stays whole.
    private const float FollowedShare = 0.6f;

    // Compression and hot pixels leave specks of a pixel or two, of up to a quarter. Beyond this, even such is looked
    // at.
    private const float Gross = 0.4f;

    // The background cannot follow the light's last steep fall or rise at the edge, so there only this much counts.
    private const float LeastAtEdge = 0.4f;

    // Where the lattice shows, what takes less than half a sub-pixel's light is within the spread of sound pixels.
    private const double LeastShareOfPixel = 1 / 6.0;

    // A dot, blurred, is up to this many pitches long.
    private const double LongestDot = 1.3;

    /// <summary>The least contrast that is still found in the noisier parts of the picture.</summary>
    public double Faintest { get; private set; }

    /// <summary>In the map as it is now.</summary>
    public List<Blob> FindBlobs()
    {
        var fine = view.PitchMm is null ? map.Despeckled().Contrast : map.Contrast;
        var smoothed = fine.Smoothed(SmoothingSigma);
        var smoothedNoise = new LocalNoise(smoothed);
        var noise = new LocalNoise(map.Contrast);
        Faintest = Math.Min(Sigmas * noise.High, SmoothedSigmas * smoothedNoise.High);

        List<Blob> blobs = [];
        foreach (var sign in map.IsDarkField ? [1] : new[] { -1, 1 })
        {
            var marks = new Marks(sign, fine.Values.Length);
            Mark(marks, fine, noise, Sigmas, map.Least);
            Mark(marks, smoothed, smoothedNoise, SmoothedSigmas, map.Least);
            Mark(marks, map.Contrast, noise, Sigmas, Gross);
            var found = Blob.Find(marks.Followed, fine.Width, sign).FindAll(marks.IsCertain);
            blobs.AddRange(LinePieces.Join(found, fine.Width));
        }

        return blobs;
    }

    /// <summary>Sorts the blobs, and gives the defects of each.</summary>
    public List<Defect>[] Size(List<Blob> blobs) =>
        Findings.SizeAll(blobs, Size, blob => BlobSizer.Rough(blob, map, view.CellMm));

    [MethodImpl(Numerics.Hot)]
    private void Mark(Marks marks, Plane plane, LocalNoise noise, float sigmas, float least)
    {
        var lowest = FollowedShare * MathF.Max(least, sigmas * noise.Least);
        var values = plane.Values;
        for (var cell = 0; cell < values.Length; cell++)
        {
            var contrast = marks.Sign * values[cell];
            if (contrast < lowest)
            {
                continue;
            }

            var (y, x) = Math.DivRem(cell, plane.Width);
            var depth = view.DepthAt(x, y);
            var threshold = MathF.Max(least, sigmas * noise.At(x, y)) + Moire.LeftAt(depth, moire);
            if (depth > 0 && contrast > FollowedShare * threshold)
            {
                marks.Followed[cell] = 1;
                marks.Certain[cell] |= contrast > threshold && (depth > view.EdgeCells || contrast > LeastAtEdge);
            }
        }
    }

    private List<Defect> Size(Blob blob)
    {
        if (BrokenLines.FromEdge(blob, map, view.CellMm) is { } line)
        {
            // A picture's rows and columns are not the panel's, so their numbers are not given.
            return [line with { Detail = PictureMessages.PartOfLine(isBright: blob.Sign > 0) }];
        }

        var patch = Patch.Of(blob, map, view.CellMm, view.Blur);
        if (IsTooSlight(blob, patch) || ShapeGauge.Measure(patch, blob.Sign < 0, 0.5 * map.Least) is not { } defect)
        {
            return [];
        }

        defect = defect with { SeenOn = map.Pattern };
        if (map.Pattern == Pattern.Dust)
        {
            return [defect with { Kind = DefectKind.Dust }];
        }

        var isDot = defect.LengthMm < LongestDot * view.PitchMm && defect.WidthMm < view.PitchMm;
        var dot = blob.Sign < 0 ? DefectKind.DarkDot : DefectKind.BrightDot;
        return [isDot ? defect with { Kind = dot, OrKind = null } : defect];
    }

    private bool IsTooSlight(Blob blob, Patch patch)
    {
        if (view.PitchMm is double pitchMm)
        {
            var volumeMm2 = patch.Contrast.Values.Sum() * view.CellMm * view.CellMm;
            return !map.IsDarkField && volumeMm2 < LeastShareOfPixel * pitchMm * pitchMm;
        }

        // What is narrower than the lens can draw is a hot pixel or noise: blurring it again takes most of its height.
        const int MostCells = 16;
        const double LeastHeightKept = 0.4;
        return blob.Cells.Length <= MostCells
            && patch.Contrast.Smoothed(view.Blur).Values.Max() < LeastHeightKept * patch.Contrast.Values.Max();
    }

    private sealed class Marks(int sign, int cells)
    {
        public int Sign { get; } = sign;

        public byte[] Followed { get; } = new byte[cells];

        public bool[] Certain { get; } = new bool[cells];

        public bool IsCertain(Blob blob) => Array.Exists(blob.Cells, cell => Certain[cell]);
    }
}
