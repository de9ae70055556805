namespace TestStation.Sequencer;

/// <summary>Finds each pattern's exposure on a good module.</summary>
public static class ExposureFinder
{
    // One refresh of a panel at 60 Hz.
    private const double RefreshMs = 1000 / 60.0;

    // An exposure that falls short of a whole number of refreshes by no more than this share of one is rounded up.
    private const double RefreshSlack = 0.1;

    // The stripes' crests, not the mean, must stay clear of saturation, with room for a brighter module.
    private static readonly ExposureTarget Crests = new(Quantile: 0.995, Level: 0.7);

    private static readonly Pattern[] Searched =
    [
        Pattern.White,
        Pattern.Gray,
        Pattern.Red,
        Pattern.Green,
        Pattern.Blue,
    ];

    /// <returns>In milliseconds, by the pattern's name.</returns>
    /// <exception cref="BenchException">The module does not start, or no exposure suits.</exception>
    public static async Task<Dictionary<string, double>> FindAsync(Rig rig, CancellationToken cancel)
    {
        // The sequence starts the module as usual, and the search takes the inspection's place.
        Dictionary<string, double> found = [];
        var steps = rig.Steps.With(StepKind.Inspect.Name(), (_, _) => new SearchStep(rig, found));
        var searching = rig with { Steps = steps };
        await searching.TestUpToAsync(StepKind.Inspect, cancel);

        // Black is searched for what leaks through, grid is white pixels, and dust has no level of its own.
        found[Pattern.Black.Name()] = found[Pattern.Gray.Name()];
        found[Pattern.Grid.Name()] = found[Pattern.White.Name()];
        found[Pattern.Dust.Name()] = 2 * found[Pattern.White.Name()];
        return found;
    }

    /// <summary>
    /// In milliseconds, for a pattern whose exposure is neither set nor found. Dimmer ones get longer.
    /// </summary>
    internal static double FirstGuess(Pattern pattern)
    {
        var refreshes = pattern switch
        {
            Pattern.Black or Pattern.Gray => 4,
            Pattern.Blue => 3,
            Pattern.Red or Pattern.Dust => 2,
            _ => 1,
        };
        return RefreshMs * refreshes;
    }

    /// <summary>Whole refreshes of the panel average its flicker out.</summary>
    private static double InWholeRefreshes(double exposureMs) =>
        exposureMs < RefreshMs ? exposureMs : RefreshMs * Math.Floor(exposureMs / RefreshMs + RefreshSlack);

    private sealed class SearchStep(Rig rig, Dictionary<string, double> found) : IStep
    {
        public IReadOnlyList<Measurement> Declares => [];

        public async Task RunAsync(StepContext step)
        {
            var display = new PatternDisplay(rig);
            foreach (var pattern in Searched)
            {
                await display.ShowAsync(pattern, step.Cancel);
                var startMs = rig.ExposureOf(pattern);
                var exposureMs = await Crests.SearchAsync(rig.Bench.Camera, pattern.Name(), startMs, step.Cancel);
                found[pattern.Name()] = Math.Round(InWholeRefreshes(exposureMs), 2);
            }
        }
    }
}
