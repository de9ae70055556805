using System.Runtime.CompilerServices;

namespace TestStation.Simulator;

/// <summary>
/// The light that reaches the sensor at one instant, from a striped panel that lies a little askew behind a soft lens.
/// </summary>
/// <remarks>
/// A plain field, a grid and a dead line are each a profile across the columns times a profile down the rows, so they
/// are blurred in one dimension and looked up. Small flaws are drawn finely, and each sample is spread by the lens.
/// </remarks>
internal sealed class Scene
{
    /// <summary>Keeps the pose of a module apart from the other things that its seed decides.</summary>
    private const int PoseSeed = 0x5EED;

    /// <summary>The grid pattern lights the middle one of so many columns, and of so many rows.</summary>
    private const int GridPeriod = 40;

    /// <summary>What clean glass scatters of the side light, as a share of full scale.</summary>
    private const float SideLightGlow = 0.012f;

    /// <summary>The backlight changes slowly, so it is worked out once in so many pixels and interpolated.</summary>
    private const int BacklightStride = 16;

    private readonly PanelPose pose;
    private readonly BacklightField backlight;
    private readonly float ambient;

    /// <summary>What every pixel lets through, even when it is black.</summary>
    private readonly PanelLayer leak;

    /// <summary>What the driven pixels add to that.</summary>
    private readonly PanelLayer picture;
    private readonly LightPatch[] patches;

    public Scene(SimulatedNest nest, Sensor sensor)
    {
        var module = nest.Module;
        var random = new Random(module.Seed ^ PoseSeed);
        pose = new PanelPose(module.Model, sensor, random);
        backlight = new BacklightField(nest, pose, random);
        ambient = nest.SideLight ? SideLightGlow : 0;

        var black = module.Transmission(0);
        var field = Array.ConvertAll(nest.Field, module.Transmission);
        leak = new PanelLayer(module.Model, pose, transmission: (_, _) => black, isLit: _ => true);
        picture = PictureLayer(nest, field, black);

        var painter = new FlawPainter(module.Model, pose, backlight, field, nest.SideLight);
        patches = [.. module.Flaws.Where(IsSmall).Select(painter.Paint)];
    }

    /// <summary>Fills a row of the sensor with light. Rows may be filled side by side.</summary>
    public void Row(int y, float[] light)
    {
        FillWithPanel(y, light);
        foreach (var patch in patches)
        {
            patch.AddToRow(y, light);
        }
    }

    private static bool IsSmall(Flaw flaw) =>
        flaw.Kind is not (FlawKind.Mura or FlawKind.DeadColumn or FlawKind.DeadRow);

    private static HashSet<int> DeadLines(SimulatedModule module, FlawKind kind, Func<Flaw, double> placeMm) =>
        [.. module.Flaws.Where(flaw => flaw.Kind == kind).Select(flaw => (int)(placeMm(flaw) / module.Model.PitchMm))];

    /// <summary>A place on the panel as an index into a layer's profile, whose values lie mid-step.</summary>
    private static float ToProfile(double pixels) => (float)(pixels * PixelLayout.Steps + PanelLayer.MarginSteps - 0.5);

    private PanelLayer PictureLayer(SimulatedNest nest, double[] field, double black)
    {
        var module = nest.Module;
        var deadColumns = DeadLines(module, FlawKind.DeadColumn, flaw => flaw.XMm);
        var deadRows = DeadLines(module, FlawKind.DeadRow, flaw => flaw.YMm);
        var white = module.Transmission(byte.MaxValue);
        var driven = nest.ShowsGrid ? [white, white, white] : field;

        bool IsInPattern(int line) => !nest.ShowsGrid || line % GridPeriod == GridPeriod / 2;
        bool IsColumnLit(int column) => IsInPattern(column) && !deadColumns.Contains(column);
        bool IsRowLit(int row) => IsInPattern(row) && !deadRows.Contains(row);
        double AboveBlack(int column, int stripe) => IsColumnLit(column) ? driven[stripe] - black : 0;

        return new PanelLayer(module.Model, pose, AboveBlack, IsRowLit);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillWithPanel(int y, float[] light)
    {
        var (u, v) = pose.ToPanel(0, y);
        var firstAcross = ToProfile(u);
        var firstDown = ToProfile(v);
        var acrossPerPixel = (float)(pose.Cos * pose.Scale * PixelLayout.Steps);
        var downPerPixel = (float)(pose.Sin * pose.Scale * PixelLayout.Steps);
        var profiles = new Profiles(leak.Across, leak.Down, picture.Across, picture.Down);

        var levelAtEnd = backlight.LevelAt(0, y);
        for (var start = 0; start < light.Length; start += BacklightStride)
        {
            var levelAtStart = levelAtEnd;
            levelAtEnd = backlight.LevelAt(start + BacklightStride, y);
            var end = Math.Min(start + BacklightStride, light.Length);
            for (var x = start; x < end; x++)
            {
                var passed = profiles.TransmissionAt(firstAcross + acrossPerPixel * x, firstDown + downPerPixel * x);
                var behind = float.Lerp(levelAtStart, levelAtEnd, (x - start) / (float)BacklightStride);
                light[x] = passed * behind + ambient;
            }
        }
    }

    /// <summary>
    /// The layers' arrays in a local value, so that the innermost loop need not fetch them for each pixel.
    /// </summary>
    private readonly struct Profiles(float[] leakAcross, float[] leakDown, float[] pictureAcross, float[] pictureDown)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public float TransmissionAt(float across, float down)
        {
            var i = (int)across;
            var j = (int)down;
            if (across < 0 || down < 0 || i >= leakAcross.Length - 1 || j >= leakDown.Length - 1)
            {
                return 0;
            }

            // The leak is too faint to need interpolating.
            var column = float.Lerp(pictureAcross[i], pictureAcross[i + 1], across - i);
            var row = float.Lerp(pictureDown[j], pictureDown[j + 1], down - j);
            return leakAcross[i] * leakDown[j] + column * row;
        }
    }
}
