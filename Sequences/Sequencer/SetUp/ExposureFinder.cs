namespace TestStation.Sequencer;

/// <summary>Finds each pattern's exposure on a good module.</summary>
public static class ExposureFinder
{
    // The stripes' crests, not the mean, must stay clear of saturation, with room for a brighter module.
    private const double Crests = 0.995,
        Target = 0.7,
        FrameMs = 1000 / 60.0;

    /// <exception cref="BenchException">The module does not start, or no exposure suits.</exception>
    public static async Task<Dictionary<string, double>> FindAsync(Rig rig, CancellationToken cancel)
    {
        Dictionary<string, double> found = [];
        async Task SearchAllAsync(StepContext step)
        {
            foreach (var pattern in new[] { Pattern.White, Pattern.Gray, Pattern.Red, Pattern.Green, Pattern.Blue })
            {
                await Patterns.ShowAsync(rig, pattern, step.Cancel);
                var exposure = await SearchAsync(
                    rig.Bench.Camera,
                    pattern.Name(),
                    rig.ExposureOf(pattern),
                    Crests,
                    Target,
                    step.Cancel
                );
                // Whole refreshes of the panel average its flicker out.
                found[pattern.Name()] = Math.Round(
                    exposure < FrameMs ? exposure : FrameMs * Math.Floor(exposure / FrameMs + 0.1),
                    2
                );
            }
        }
        await (rig with { Substitute = (StepKind.Inspect, new Step([], SearchAllAsync)) }).TestUpToAsync(
            StepKind.Inspect,
            cancel
        );
        // Black is searched for what leaks through, grid is white pixels, and dust has no level of its own.
        (found[Pattern.Black.Name()], found[Pattern.Grid.Name()]) = (
            found[Pattern.Gray.Name()],
            found[Pattern.White.Name()]
        );
        found[Pattern.Dust.Name()] = 2 * found[Pattern.White.Name()];
        return found;
    }

    /// <summary>The exposure at which so much of the frame stays below a share of full scale.</summary>
    internal static async Task<double> SearchAsync(
        ICamera camera,
        string scene,
        double exposureMs,
        double quantile,
        double target,
        CancellationToken cancel
    )
    {
        for (var tries = 0; tries < 10; tries++)
        {
            var frame = await camera.CaptureAsync(scene, exposureMs, cancel);
            var (level, taken) = (frame.Level(quantile), frame.ExposureMs);
            if (taken is null || Math.Abs(level / target - 1) < 0.2)
            {
                return taken * target / level ?? exposureMs;
            }
            exposureMs = Math.Clamp(
                taken.Value * (level > 0.97 ? 0.25 : Math.Min(8, target / Math.Max(level, 1e-3))),
                0.02,
                2000
            );
        }
        throw new BenchException(
            $"No exposure suits the {scene} frame; check the lens cap, the aperture and the light"
        );
    }
}
