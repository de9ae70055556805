using System.Text;
using TestStation.Devices;
using TestStation.Sequencer;
using TestStation.Simulator;
using TestStation.Vision;

namespace TestStation.Station;

/// <summary>Builds a simulated bench whose typical module is the one that a recipe describes.</summary>
internal static class Simulation
{
    // For a datasheet that gives no primaries: an ordinary panel of just under half NTSC.
    private static readonly (string Name, double X, double Y)[] Colours =
    [
        ("white", 0.31, 0.33),
        ("red", 0.585, 0.345),
        ("green", 0.335, 0.565),
        ("blue", 0.155, 0.11),
    ];

    public static SimulatedBench Start(Recipe recipe, TimeProvider time, BenchModels? models = null) =>
        new(ModelOf(recipe), models ?? new(), seed: 1, time);

    /// <summary>The same serial is always the same module.</summary>
    public static int SeedOf(string serial) =>
        (int)Encoding.UTF8.GetBytes(serial).Aggregate(2166136261, (hash, next) => (hash ^ next) * 16777619)
        & int.MaxValue;

    public static Fault? FaultNamed(string? name, Recipe recipe) =>
        name is null
            ? null
            : Names.Parse<Fault>(name, "fault") switch
            {
                Fault.TouchDead when recipe.Touch is null => throw new InputException(
                    $"{recipe.Part} has no touch panel, so it cannot have the fault touch-dead"
                ),
                var fault => fault,
            };

    public static Calibration CalibrationOf(SimulatedBench bench, TimeProvider time)
    {
        static Frame Of(CameraFrame shot) =>
            Frame.FromPixels(shot.Width, shot.Height, 1, shot.Pixels, shot.WhiteLevel, 1, shot.ExposureMs);
        var (dark, flat) = bench.CalibrationFrames();
        return new Calibration(Of(dark), Of(flat), "simulated")
        {
            Info = new CalibrationInfo(time.GetUtcNow()) { Simulated = true },
        };
    }

    public static ModuleModel ModelOf(Recipe recipe)
    {
        double Typical(string name, double otherwise) =>
            recipe.Limits.GetValueOrDefault(name) switch
            {
                { Typical: double typical } => typical,
                { Min: double min, Max: double max } => (min + max) / 2,
                { Min: double min } => 1.2 * min,
                { Max: double max } => max / 2,
                _ => otherwise,
            };
        var display = recipe.Rails.Where(rail => rail.Name != recipe.Touch?.Rail).ToList();
        var displayMa = Typical("supply-current", display[^1].CurrentLimitMa / 4);
        RailModel Of(Rail rail)
        {
            const double LogicShare = 0.2;
            var milliamps =
                !display.Contains(rail) ? Typical("touch-current", rail.CurrentLimitMa / 4)
                : display.Count == 1 ? displayMa
                : displayMa * (rail == display[^1] ? 1 - LogicShare : LogicShare / (display.Count - 1));
            var excess = Math.Min(
                1.4 * (recipe.Limits.GetValueOrDefault("supply-current")?.Max ?? 2 * displayMa),
                0.95 * rail.CurrentLimitMa
            );
            return new RailModel(
                rail.Name,
                rail.Operating.Min ?? 0.9 * rail.Volts,
                rail.AbsoluteMaxVolts,
                milliamps / 1000,
                excess / 1000
            );
        }
        var identity = recipe.Controller.Identity;
        // The datasheet's luminance is the mean of nine points; the centre is a little brighter.
        return new ModuleModel(
            recipe.Panel.Columns,
            recipe.Panel.Rows,
            recipe.Panel.PitchMm,
            [.. recipe.Rails.Select(Of)],
            new IdentityModel(identity.Select, identity.Deselect, identity.Registers, identity.Expected),
            recipe.Backlight.CurrentMa / 1000,
            Typical("backlight-voltage", 0.8 * recipe.Backlight.ComplianceVolts),
            1.027 * Typical("luminance", 300),
            Typical("contrast", 800),
            [
                .. Colours.Select(colour =>
                    (Typical($"{colour.Name}-x", colour.X), Typical($"{colour.Name}-y", colour.Y))
                ),
            ],
            recipe.Touch is { } touch
                ? new TouchModel(touch.Rail, touch.ProductId, Typical("touch-sleep-current", 100) / 1e6)
                : null
        )
        {
            LargestSpotMm = recipe.Criteria.LargestSpotMm,
        };
    }
}

/// <summary>Stands in for the person at a simulated bench, who finds nothing wrong and has no cloth.</summary>
internal sealed class SimulatedOperator : IOperator
{
    public void Tell(string instruction)
    {
        // The simulated finger goes to each mark by itself.
    }

    public Task<bool> AskAsync(string question, CancellationToken cancel) => Task.FromResult(true);

    public Task<bool> WipeAsync(string reason, CancellationToken cancel) => Task.FromResult(false);

    public Task<IReadOnlyList<Defect>> EnterDefectsAsync(IReadOnlyList<DefectKind> kinds, CancellationToken cancel) =>
        Task.FromResult<IReadOnlyList<Defect>>([]);
}
