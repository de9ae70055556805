using System.Runtime.CompilerServices;

namespace TestStation.Simulator;

/// <summary>The light that reaches the sensor at one instant, from a striped panel that lies a little askew behind a soft lens.</summary>
/// <remarks>
/// A plain field, a grid and a dead line are each a profile across the columns times a profile down the rows, so they
/// are blurred in one dimension and looked up. Small flaws are drawn finely, and each sample is spread by the lens.
/// </remarks>
internal sealed class Scene
{
    private const int Steps = 30,
        Margin = 8 * Steps,
        GridPeriod = 40;
    private const double BlurPx = 0.85,
        TypicalWhite = 0.45;
    private static readonly double[] Sensitivity = [0.3, 0.5, 0.2];
    private readonly List<(float[] Across, float[] Down)> layers = [];
    private readonly Dictionary<int, List<(int X, float[] Light)>> patches = [];
    private readonly Flaw[] muras;
    private readonly ModuleModel model;
    private readonly Sensor sensor;
    private readonly double[] drive;
    private readonly double cos,
        sin,
        shiftX,
        shiftY,
        scale,
        white,
        slopeX,
        slopeY,
        muraShare,
        ambient;

    public Scene(Nest nest, Sensor sensor)
    {
        var module = nest.Module;
        var random = new Random(module.Seed ^ 0x5EED);
        (model, this.sensor) = (module.Model, sensor);
        (sin, cos) = Math.SinCos(double.DegreesToRadians(random.Between(0.3, 1) * (random.Next(2) * 2 - 1)));
        (shiftX, shiftY) = (random.Between(-0.4, 0.4) / model.PitchMm, random.Between(-0.4, 0.4) / model.PitchMm);
        (slopeX, slopeY) = (random.Between(-0.025, 0.025), random.Between(-0.035, 0.035));
        scale = sensor.MmPerPixel / model.PitchMm;
        white = TypicalWhite * module.WhiteLuminance / model.Luminance;
        drive = [.. nest.Field.Select(module.Transmission)];
        ambient = nest.SideLight ? 0.012 : 0;
        // Uneven cell gap shows most at mid grey.
        muraShare = nest.Field.Max() is > 32 and < 224 ? 1 : 0.25;
        muras = [.. module.Flaws.Where(flaw => flaw.Kind == FlawKind.Mura)];

        var black = module.Transmission(0);
        var deadColumns = module
            .Flaws.Where(flaw => flaw.Kind == FlawKind.DeadColumn)
            .Select(flaw => (int)(flaw.XMm / model.PitchMm))
            .ToHashSet();
        var deadRows = module
            .Flaws.Where(flaw => flaw.Kind == FlawKind.DeadRow)
            .Select(flaw => (int)(flaw.YMm / model.PitchMm))
            .ToHashSet();
        bool Driven(int index, HashSet<int> dead) =>
            !dead.Contains(index) && (!nest.ShowsGrid || index % GridPeriod == GridPeriod / 2);
        AddLayer((_, _) => black, _ => true);
        AddLayer(
            (column, channel) =>
                Driven(column, deadColumns) ? (nest.ShowsGrid ? module.Transmission(255) : drive[channel]) - black : 0,
            row => Driven(row, deadRows)
        );
        foreach (
            var flaw in module.Flaws.Where(flaw =>
                flaw.Kind is not (FlawKind.Mura or FlawKind.DeadColumn or FlawKind.DeadRow)
            )
        )
        {
            Draw(flaw, nest.SideLight);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Row(int y, float[] light)
    {
        const int Stretch = 16;
        var (u0, v0) = ToPanel(0, y);
        var (du, dv) = ((float)(cos * scale * Steps), (float)(sin * scale * Steps));
        var (u, v) = ((float)(u0 * Steps + Margin - 0.5), (float)(v0 * Steps + Margin - 0.5));
        var ((across0, down0), (across1, down1)) = (layers[0], layers[1]);
        var next = Backlight(0, y);
        for (var from = 0; from < light.Length; from += Stretch)
        {
            var level = next;
            next = Backlight(from + Stretch, y);
            for (var x = from; x < Math.Min(from + Stretch, light.Length); x++)
            {
                var (a, d) = (u + du * x, v + dv * x);
                var (i, j) = ((int)a, (int)d);
                var panel =
                    a < 0 || d < 0 || i >= across0.Length - 1 || j >= down0.Length - 1
                        ? 0
                        : across0[i] * down0[j]
                            + float.Lerp(across1[i], across1[i + 1], a - i) * float.Lerp(down1[j], down1[j + 1], d - j);
                light[x] = panel * float.Lerp(level, next, (x - from) / (float)Stretch) + (float)ambient;
            }
        }
        foreach (var (start, values) in patches.GetValueOrDefault(y) ?? [])
        {
            for (var x = Math.Max(start, 0); x < Math.Min(start + values.Length, light.Length); x++)
            {
                light[x] += values[x - start];
            }
        }
    }

    // Each stripe is open over 8 of its 10 steps and each row over 26 of 30; the rest is black matrix. Means are 1.
    private static double Stripe(int step) => step % (Steps / 3) is >= 1 and < 9 ? 3.75 : 0;

    private static double Bar(int step) => step % Steps is >= 2 and < 28 ? 30.0 / 26 : 0;

    private static int ChannelOf(int step) => step % Steps / (Steps / 3);

    private (double U, double V) ToPanel(double x, double y)
    {
        var (dx, dy) = ((x - sensor.Width / 2.0) * scale, (y - sensor.Height / 2.0) * scale);
        return (cos * dx - sin * dy + model.Columns / 2.0 + shiftX, sin * dx + cos * dy + model.Rows / 2.0 + shiftY);
    }

    private (double X, double Y) ToSensor(double u, double v)
    {
        var (du, dv) = ((u - model.Columns / 2.0 - shiftX) / scale, (v - model.Rows / 2.0 - shiftY) / scale);
        return (cos * du + sin * dv + sensor.Width / 2.0, cos * dv - sin * du + sensor.Height / 2.0);
    }

    private float Backlight(double x, double y)
    {
        var (u, v) = ToPanel(x, y);
        var (across, down) = (2 * u / model.Columns - 1, 2 * v / model.Rows - 1);
        var level = white * (1 + slopeX * across + slopeY * down - 0.04 * across * across - 0.05 * down * down);
        foreach (var mura in muras)
        {
            level *= 1 - muraShare * mura.Strength * Cover(mura, u * model.PitchMm, v * model.PitchMm);
        }
        return (float)level;
    }

    private void AddLayer(Func<int, int, double> level, Func<int, bool> lit) =>
        layers.Add(
            (
                Blurred(model.Columns, step =>
                    Stripe(step) * Sensitivity[ChannelOf(step)] * level(step / Steps, ChannelOf(step))
                ),
                Blurred(model.Rows, step => lit(step / Steps) ? Bar(step) : 0)
            )
        );

    private float[] Blurred(int cells, Func<int, double> profile)
    {
        var sigma = BlurPx * scale * Steps;
        var reach = (int)(4 * sigma);
        var kernel = Enumerable
            .Range(-reach, 2 * reach + 1)
            .Select(i => (float)(Math.Exp(-i * i / (2 * sigma * sigma)) / (sigma * Math.Sqrt(Math.Tau))))
            .ToArray();
        var blurred = new float[cells * Steps + 2 * Margin];
        for (var step = 0; step < cells * Steps; step++)
        {
            var value = (float)profile(step);
            for (var k = 0; value != 0 && k < kernel.Length; k++)
            {
                blurred[step + Margin - reach + k] += value * kernel[k];
            }
        }
        return blurred;
    }

    /// <summary>How much of a point the flaw covers, from 0 to 1.</summary>
    private double Cover(Flaw flaw, double xMm, double yMm)
    {
        var (s, c) = Math.SinCos(flaw.AngleRadians);
        var (along, across) = (
            (xMm - flaw.XMm) * c + (yMm - flaw.YMm) * s,
            (yMm - flaw.YMm) * c - (xMm - flaw.XMm) * s
        );
        var radius2 =
            4 * (along * along / (flaw.LengthMm * flaw.LengthMm) + across * across / (flaw.WidthMm * flaw.WidthMm));
        return flaw.Kind switch
        {
            FlawKind.DarkDot or FlawKind.BrightDot => (int)(xMm * 3 / model.PitchMm)
                == (int)(flaw.XMm * 3 / model.PitchMm)
            && (int)(yMm / model.PitchMm) == (int)(flaw.YMm / model.PitchMm)
                ? 1
                : 0,
            FlawKind.Fibre => Math.Abs(along) < flaw.LengthMm / 2
                ? Math.Clamp(
                    (
                        flaw.WidthMm / 2
                        - Math.Abs(across - 0.15 / flaw.LengthMm * (along * along - flaw.LengthMm * flaw.LengthMm / 12))
                    )
                        * Steps
                        / model.PitchMm
                        + 0.5,
                    0,
                    1
                )
                : 0,
            FlawKind.DimSpot or FlawKind.Mura => Math.Pow(0.5, radius2),
            _ => radius2 < 1 ? 1 : 0,
        };
    }

    private void Draw(Flaw flaw, bool sideLight)
    {
        const int Spread = 4;
        var reach =
            Math.Max(flaw.LengthMm * (flaw.Kind == FlawKind.DimSpot ? 1.5 : 0.55), model.PitchMm) / model.PitchMm;
        var (u, v) = (flaw.XMm / model.PitchMm, flaw.YMm / model.PitchMm);
        var (centreX, centreY) = ToSensor(u, v);
        var half = (int)(reach / scale * 1.05) + Spread + 2;
        var (left, top, backlight) = ((int)centreX - half, (int)centreY - half, Backlight(centreX, centreY));
        var patch = Enumerable.Range(0, 2 * half + 1).Select(_ => new float[2 * half + 1]).ToArray();
        var (weightsX, weightsY) = (new float[2 * Spread + 1], new float[2 * Spread + 1]);
        static int Weigh(double at, float[] weights)
        {
            var first = (int)Math.Round(at) - Spread;
            for (var k = 0; k < weights.Length; k++)
            {
                weights[k] =
                    MathF.Exp((float)(-(first + k - at) * (first + k - at) / (2 * BlurPx * BlurPx)))
                    / (float)(BlurPx * Math.Sqrt(Math.Tau));
            }
            return first;
        }
        for (
            var j = Math.Max((int)((v - reach) * Steps), 0);
            j < Math.Min((v + reach) * Steps, model.Rows * Steps);
            j++
        )
        {
            for (
                var i = Math.Max((int)((u - reach) * Steps), 0);
                i < Math.Min((u + reach) * Steps, model.Columns * Steps);
                i++
            )
            {
                var cover = Cover(flaw, (i + 0.5) / Steps * model.PitchMm, (j + 0.5) / Steps * model.PitchMm);
                var level = drive[ChannelOf(i)];
                var change = flaw.Kind is FlawKind.BrightSpot or FlawKind.BrightDot
                    ? Math.Max(0, flaw.Strength - level)
                    : -flaw.Strength * level;
                var light =
                    cover
                    * (
                        change * backlight * Sensitivity[ChannelOf(i)] * Stripe(i) * Bar(j)
                        + (sideLight && flaw.Kind == FlawKind.Dust ? 0.3 : 0)
                    );
                if (Math.Abs(light) < 1e-6)
                {
                    continue;
                }
                var (x, y) = ToSensor((i + 0.5) / Steps, (j + 0.5) / Steps);
                var (firstX, firstY, flux) = (
                    Weigh(x, weightsX) - left,
                    Weigh(y, weightsY) - top,
                    (float)(light / (Steps * Steps * scale * scale))
                );
                for (var k = 0; k < weightsY.Length; k++)
                {
                    for (var m = 0; m < weightsX.Length; m++)
                    {
                        patch[firstY + k][firstX + m] += flux * weightsY[k] * weightsX[m];
                    }
                }
            }
        }
        foreach (var (index, row) in patch.Index())
        {
            patches.TryAdd(top + index, []);
            patches[top + index].Add((left, row));
        }
    }
}
