using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Frames in, measured defects out. It never grades.</summary>
public sealed class CaptureInspector
{
    private readonly Dictionary<Pattern, Layer> layers = [];
    private readonly List<Message> remarks = [];
    private readonly Capture capture;
    private readonly Recipe recipe;
    private readonly Calibration? calibration;
    private readonly MissingLines lines;
    private Registration? registration;

    private CaptureInspector(Capture capture, Recipe recipe, Calibration? calibration) =>
        (this.capture, this.recipe, this.calibration, lines) = (
            capture,
            recipe,
            calibration,
            new MissingLines(recipe.Panel.PitchMm)
        );

    private double Pitch => recipe.Panel.PitchMm;

    /// <summary>Blocks while it waits for frames, and works on each as it comes.</summary>
    /// <exception cref="CaptureException">The frames cannot be judged.</exception>
    public static Inspection Inspect(Capture capture, Recipe recipe, Calibration? calibration)
    {
        var inspector = new CaptureInspector(capture, recipe, calibration);
        var (width, height) = (recipe.Panel.WidthMm, recipe.Panel.HeightMm);
        List<Defect> defects;
        LuminanceMap? luminance = null;
        try
        {
            inspector.MapFrames();
            luminance = Photometry.Of(inspector.layers, recipe, calibration?.Info?.Meter);
            defects = inspector.FindDefects();
        }
        catch (GrossFaultException fault)
        {
            defects =
            [
                new Defect(fault.Kind, width / 2, height / 2, Math.Max(width, height), Math.Min(width, height))
                {
                    AngleDegrees = height > width ? 90 : 0,
                    SeenOn = Pattern.White,
                    Detail = fault.Detail,
                },
            ];
        }
        var map = inspector.registration?.Map;
        return new Inspection(
            Findings.Tidy(defects),
            new Size2d(width, height),
            pattern => capture[pattern],
            Pattern.White,
            map is null ? null : (x, y) => map.ToFrame(x / inspector.Pitch, y / inspector.Pitch)
        )
        {
            Remarks = [.. inspector.remarks, .. inspector.RemarksOnInputs()],
            Luminance = luminance,
        };
    }

    private IEnumerable<Message> RemarksOnInputs()
    {
        if (calibration is null)
        {
            yield return InspectionRemarks.NoCalibration;
        }

        if (!capture.Has(Pattern.Dust))
        {
            yield return InspectionRemarks.NoSideLight;
        }

        if (capture.Guessed is not null)
        {
            yield return capture.Guessed;
        }
    }

    private void MapFrames()
    {
        var preparing = Task.Run(() => calibration?.Flaws);
        var white = capture[Pattern.White];
        var whiteSurvey = new Survey(white);
        FrameChecks.CheckFresh(capture, Pattern.Black);
        var blackSurvey = new Survey(capture[Pattern.Black]);
        var flaws = preparing.GetAwaiter().GetResult();
        if (flaws?.Fits(white) == false)
        {
            throw new CaptureException(CalibrationRefusals.OtherSize(calibration!, white));
        }
        var offset = flaws?.OffsetIn(white) ?? Math.Min(blackSurvey.Level(0.02), whiteSurvey.Level(0.02));
        FrameChecks.CheckWhite(capture, whiteSurvey, blackSurvey, offset);
        flaws ??= new SensorFlaws(capture[Pattern.Black], offset, blackSurvey.Level(0.5));
        var outline = Outline.Of(capture, new LitArea(white, whiteSurvey, offset), recipe, offset);
        var fields = new FieldChecks(capture, outline, whiteSurvey, offset);
        void Admit(Pattern pattern, Survey? survey = null)
        {
            FrameChecks.CheckFresh(capture, pattern);
            fields.Check(pattern, survey);
            // The grid is nearly black, and its dots would pass for stuck pixels or for dust.
            if (pattern is Pattern.Black or Pattern.Dust && GridDots.Fit(outline, capture[pattern], offset) is not null)
            {
                throw FrameChecks.WrongPattern(pattern);
            }
        }
        Admit(Pattern.White, whiteSurvey);
        Admit(Pattern.Black, blackSurvey);
        Array.ForEach(Stripes.Colours, colour => Admit(colour));
        registration = new Registration(capture, outline, recipe, offset, remarks);
        var flat = calibration is null ? null : Flat(calibration, registration.Map);

        Layer Build(Pattern pattern)
        {
            var frame = capture[pattern];
            flaws.Repair(frame);
            var cells = CellSampler.Sample(
                frame,
                registration.Map,
                offset,
                pattern == Pattern.Red ? -1 / 3.0
                    : pattern == Pattern.Blue ? 1 / 3.0
                    : 0,
                flat
            );
            var scale = pattern == Pattern.Black ? (float)(FrameChecks.ExposureRatio(frame, white) ?? 1) : 1;
            return new Layer(
                frame,
                new ContrastMap(
                    pattern,
                    cells,
                    Pitch,
                    pattern is Pattern.Black or Pattern.Dust ? (layers[Pattern.White].Map.Background, scale) : null
                ),
                offset,
                flat
            );
        }
        void Add(params Pattern[] patterns)
        {
            var built = new Layer[patterns.Length];
            Parallel.For(0, patterns.Length, i => built[i] = Build(patterns[i]));
            foreach (var layer in built)
            {
                layers[layer.Map.Pattern] = layer;
                lines.Take(layer.Map);
            }
        }
        Add(Pattern.White);
        Add([Pattern.Black, .. Stripes.Colours]);
        Admit(Pattern.Gray);
        registration.Stripes.CheckNeutral(Pattern.Gray);
        Add(Pattern.Gray);
        if (capture.Has(Pattern.Dust))
        {
            Admit(Pattern.Dust);
            registration.Stripes.CheckUnlit(Pattern.Dust);
            Add(Pattern.Dust);
        }
    }

    private static Plane Flat(Calibration calibration, PanelMap map)
    {
        var flat = CellSampler.Sample(calibration.Flat, map, calibration.Flaws.Offset, 0, null);
        using var gains = flat.ToMat();
        gains.ConvertTo(gains, MatType.CV_32F, 1.0 / calibration.FlatCentre);
        Cv2.Max(gains, 0.05, gains);
        return flat;
    }

    private List<Defect> FindDefects()
    {
        var (columns, cells) = (recipe.Panel.Columns, recipe.Panel.Columns * recipe.Panel.Rows);
        List<Blob> Search(int sign, params Pattern[] patterns)
        {
            var marks = new byte[cells];
            Array.ForEach(patterns, pattern => layers[pattern].Map.Mark(marks, sign));
            return Blob.Find(marks, columns, sign);
        }
        var bright = Task.Run(() => Search(1, BlobSizer.PatternsFor(1)));
        List<Blob> blobs = [.. Search(-1, BlobSizer.PatternsFor(-1)), .. bright.Result];
        var shining = layers.ContainsKey(Pattern.Dust) ? Search(1, Pattern.Dust) : [];
        var taken = new byte[cells];
        foreach (var cell in blobs.SelectMany(blob => blob.Cells))
        {
            taken[cell] = 1;
        }
        var sizer = new BlobSizer(layers, registration!, taken, Pitch);
        blobs.RemoveAll(blob =>
            sizer.BestFor(blob).Map is var map
            && lines.Disturb(blob, 3 * map.Background.Side)
            && map.PeakOver(blob, blob.Sign) < 2.5 * map.Threshold
        );
        var sized = Findings.SizeAll(blobs, sizer.Size, blob => BlobSizer.Rough(blob, sizer.BestFor(blob).Map, Pitch));
        var dust = Findings.SizeAll(
            shining,
            blob => sizer.SizeDust(blob) is { } shine ? [shine] : [],
            blob => BlobSizer.Rough(blob, layers[Pattern.Dust].Map, Pitch)
        );
        var defects = Findings.WithMura(blobs, sized, layers[Pattern.Gray].Map, Pitch);
        return [.. lines.Defects, .. Findings.WithDust(defects, [.. dust.SelectMany(shine => shine)], Pitch)];
    }
}
