using System.Runtime.CompilerServices;

namespace TestStation.Simulator;

/// <summary>A plain field or the grid, with any dead lines.</summary>
/// <remarks>
/// Each is a profile across the columns times a profile down the rows, so it is blurred in one dimension and looked up.
/// </remarks>
internal sealed class PlainFace : IPanelFace
{
    private readonly PanelPose pose;

    /// <summary>What the field's red, green and blue stripes let through.</summary>
    private readonly double[] field;

    /// <summary>What every pixel lets through, even when it is black.</summary>
    private readonly PanelLayer leak;

    /// <summary>What the driven pixels add to that.</summary>
    private readonly PanelLayer picture;

    public PlainFace(SimulatedNest nest, PanelPose pose)
    {
        this.pose = pose;
        var module = nest.Module;
        var black = module.Transmission(0);
        field = Array.ConvertAll(nest.Field, module.Transmission);
        leak = new PanelLayer(module.Model, pose, transmission: (_, _) => black, isLit: _ => true);
        picture = PictureLayer(nest, black);
    }

    public double TransmissionOf(int column, int row, int stripe) => field[stripe];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int y, float[] passed)
    {
        var (u, v) = pose.ToPanel(0, y);
        var firstAcross = ToProfile(u);
        var firstDown = ToProfile(v);
        var acrossPerPixel = (float)(pose.Cos * pose.Scale * PixelLayout.Steps);
        var downPerPixel = (float)(pose.Sin * pose.Scale * PixelLayout.Steps);
        var profiles = new Profiles(leak.Across, leak.Down, picture.Across, picture.Down);
        for (var x = 0; x < passed.Length; x++)
        {
            passed[x] = profiles.TransmissionAt(firstAcross + acrossPerPixel * x, firstDown + downPerPixel * x);
        }
    }

    /// <summary>A place on the panel as an index into a layer's profile, whose values lie mid-step.</summary>
    private static float ToProfile(double pixels) => (float)(pixels * PixelLayout.Steps + PanelLayer.MarginSteps - 0.5);

    private PanelLayer PictureLayer(SimulatedNest nest, double black)
    {
        var module = nest.Module;
        var deadColumns = module.DeadColumns();
        var deadRows = module.DeadRows();
        var white = module.Transmission(byte.MaxValue);
        var driven = nest.ShowsGrid ? [white, white, white] : field;

        bool IsInPattern(int line) => !nest.ShowsGrid || SimulatedNest.HasGridDots(line);
        bool IsColumnLit(int column) => IsInPattern(column) && !deadColumns.Contains(column);
        bool IsRowLit(int row) => IsInPattern(row) && !deadRows.Contains(row);
        double AboveBlack(int column, int stripe) => IsColumnLit(column) ? driven[stripe] - black : 0;

        return new PanelLayer(module.Model, pose, AboveBlack, IsRowLit);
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
