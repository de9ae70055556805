using System.Runtime.CompilerServices;

namespace TestStation.Vision;

/// <summary>Turns the blobs of a registered capture into defects, going back to the full frames for each.</summary>
/// <param name="marks">The cells that belong to any blob.</param>
internal sealed class BlobSizer(
    IReadOnlyDictionary<Pattern, Layer> layers,
    Registration registration,
    byte[] marks,
    double pitchMm
)
{
    // Beyond this many cells the local map is no longer linear, and cells are fine enough to measure by.
    private const int LargestCloseUp = 90;

    // A speck on the sensor's cover glass is far out of focus, so its shadow is shallow.
    private const float DeepestShadow = 0.1f;

    // What is sized by its contrast suffers from a colour camera's clipped channels and compression.
    private const double ColourDoubt = 1.6;
    private readonly Layer white = layers[Pattern.White];
    private readonly Layer[] colours = Array.ConvertAll(Stripes.Colours, pattern => layers[pattern]);

    /// <summary>The patterns on which dark or bright defects are looked for, the best for sizing first.</summary>
    public static Pattern[] PatternsFor(int sign) =>
        sign < 0 ? [Pattern.White, Pattern.Gray, .. Stripes.Colours] : [Pattern.Black, Pattern.Gray, Pattern.White];

    /// <summary>Sized by its cells alone, for a panel with so many blobs that their number decides.</summary>
    [MethodImpl(Numerics.Hot)]
    public static Defect Rough(Blob blob, ContrastMap map, double cellMm)
    {
        var (shape, peak, volume) = (new Moments2(), map.PeakOver(blob, blob.Sign), 0.0);
        foreach (var cell in blob.Cells)
        {
            var contrast = blob.Sign * map.Contrast.Values[cell];
            volume += Math.Max(contrast, 0);
            if (contrast >= peak / 2 || peak == 0)
            {
                shape.Add(cell % map.Contrast.Width + 0.5, cell / map.Contrast.Width + 0.5);
            }
        }
        var (length, width) = shape.Ellipse;
        var scale = Math.Sqrt(Math.Max(volume / Math.Max(peak, 1e-3), 0.25) / (Math.PI / 4 * length * width)) * cellMm;
        return new Defect(DefectKind.Spot, shape.X * cellMm, shape.Y * cellMm, length * scale, width * scale)
        {
            Uncertainty = new(0.6 * cellMm, 0.6 * cellMm),
            SeenOn = map.Pattern,
            Detail = DefectDetails.SizedRoughly,
        };
    }

    /// <summary>A line that is open part of the way, if the blob is one.</summary>
    public static Defect? BrokenLine(Blob blob, ContrastMap map, double cellMm)
    {
        if (!MissingLines.IsBrokenLine(blob, map.Contrast))
        {
            return null;
        }

        var box = blob.Box;
        var isRow = box.Width > box.Height;
        var index = isRow ? box.Y + box.Height / 2 : box.X + box.Width / 2;
        return new Defect(
            DefectKind.MissingLine,
            (box.X + box.Width / 2.0) * cellMm,
            (box.Y + box.Height / 2.0) * cellMm,
            Math.Max(box.Width, box.Height) * cellMm,
            cellMm
        )
        {
            AngleDegrees = isRow ? 0 : 90,
            SeenOn = map.Pattern,
            Detail = DefectDetails.BrokenLine(isRow, index, isStuckOn: blob.Sign > 0),
        };
    }

    /// <summary>The first pattern on which the blob is nearly as clear as on any.</summary>
    public Layer BestFor(Blob blob)
    {
        var candidates = Array.ConvertAll(PatternsFor(blob.Sign), pattern => layers[pattern]);
        var strengths = Array.ConvertAll(candidates, layer => layer.Map.PeakOver(blob, blob.Sign) / layer.Map.Least);
        var strongest = strengths.Max();
        return candidates[Array.FindIndex(strengths, strength => strength >= 0.15 * strongest)];
    }

    public List<Defect> Size(Blob blob)
    {
        var layer = BestFor(blob);
        if (BrokenLine(blob, layer.Map, pitchMm) is { } line)
        {
            return [line];
        }
        var extent = Math.Max(blob.Box.Width, blob.Box.Height);
        var view = extent <= LargestCloseUp ? new CloseUp(blob, registration, layer, marks, pitchMm) : null;
        if (
            view is not null
            && extent <= DotResolver.LargestBlob
            && colours.Max(colour => colour.Map.PeakOver(blob, blob.Sign)) > 0.15
            && DotResolver.Resolve(view, colours, registration.Shares, pitchMm) is { } dots
        )
        {
            return dots;
        }
        // Between one colour's stripes there is no light to measure by, so there the cells serve better than the pixels.
        var defect = Shape(blob, layer, colours.Contains(layer) ? null : view);
        if (defect is null)
        {
            return [];
        }

        if (white.Flat is null && blob.Sign < 0 && layer.Map.PeakOver(blob, -1) < DeepestShadow)
        {
            var onSensor = ShadowsSideLight(blob, layer);
            if (onSensor == true)
            {
                return [];
            }

            if (onSensor is null)
            {
                defect = defect with { OrKind = DefectKind.Dust, Detail = DefectDetails.OrOnSensor };
            }
        }

        var detail = blob.Sign > 0 ? DefectDetails.Bright : defect.Detail;
        return [defect with { SeenOn = layer.Map.Pattern, Detail = detail }];
    }

    /// <summary>The size of what shines under the side light.</summary>
    public Defect? SizeDust(Blob blob)
    {
        var layer = layers[Pattern.Dust];
        var view =
            Math.Max(blob.Box.Width, blob.Box.Height) <= LargestCloseUp
                ? new CloseUp(blob, registration, layer, marks, pitchMm)
                : null;
        return Shape(blob, layer, view) is { } shine ? shine with { SeenOn = Pattern.Dust } : null;
    }

    /// <summary>A speck on the sensor dims the side-lit frame as much as any other; a flaw inside the panel does not.</summary>
    /// <returns>None, if there is no such frame, or it is too dark to tell.</returns>
    private bool? ShadowsSideLight(Blob blob, Layer layer)
    {
        const int LeastCounts = 16;
        var (u, v) = (blob.Box.X + blob.Box.Width / 2f, blob.Box.Y + blob.Box.Height / 2f);
        if (
            !layers.TryGetValue(Pattern.Dust, out var side)
            || side.LevelAt(u, v) < LeastCounts * side.Frame.CountsPerCode
        )
        {
            return null;
        }
        var gain = side.UnitAt(u, v) / side.LevelAt(u, v);
        var window = blob.Around(2, side.Map.Contrast);
        double Mean(Layer of) =>
            Enumerable
                .Range(0, window.Width * window.Height)
                .Average(i => of.Map.Contrast[window.X + i % window.Width, window.Y + i / window.Width]);
        var (lit, sideLit) = (Mean(layer), gain * Mean(side));
        return gain * side.Map.Noise / Math.Sqrt(window.Width * window.Height) > -lit / 6 ? null : sideLit / lit > 0.5;
    }

    private Defect? Shape(Blob blob, Layer layer, CloseUp? view)
    {
        var cellBlur = Math.Sqrt(Math.Pow(registration.BlurAt(blob.Box.X, blob.Box.Y), 2) + 1.0 / 12);
        var patch = view?.Contrast(
            layer,
            layer.Map.Pattern == Pattern.Dust ? null
                : layer.Map.IsDarkField ? white
                : layer
        ) ?? Patch.Of(blob, layer.Map, pitchMm, cellBlur);
        var defect = ShapeGauge.Measure(patch, blob.Sign < 0, 0.5 * layer.Map.Least);
        defect =
            defect?.Kind == DefectKind.DimSpot && view?.WithoutCrests(patch, layer) is { } filled
                ? ShapeGauge.Measure(filled, blob.Sign < 0, 0)
                : defect;
        return
            layer.Frame.Colour is not null
            && defect is { Kind: DefectKind.DimSpot or DefectKind.Line, Uncertainty: var doubt }
            ? defect with
            {
                Uncertainty = new(
                    defect.Kind == DefectKind.Line ? doubt.LengthMm : ColourDoubt * doubt.LengthMm,
                    ColourDoubt * doubt.WidthMm
                ),
            }
            : defect;
    }
}
