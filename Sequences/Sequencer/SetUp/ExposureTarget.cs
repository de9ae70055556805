namespace TestStation.Sequencer;

/// <summary>How bright a frame should be, and the search for the exposure that makes it so.</summary>
/// <param name="Quantile">The share of the frame that stays below the level.</param>
/// <param name="Level">As a share of full scale.</param>
internal sealed record ExposureTarget(double Quantile, double Level)
{
    private const int MostTries = 10;

    // Within this share of the target, the rest of the way is worked out and not tried.
    private const double NearEnough = 0.2;

    // A saturated frame does not tell by how much it is too bright, so its exposure is cut by a fixed factor.
    private const double SaturatedLevel = 0.97;
    private const double SaturatedFactor = 0.25;

    // Nor does a frame of noise tell by how much it is too dark.
    private const double NoiseLevel = 1e-3;
    private const double LargestFactor = 8;

    private const double ShortestMs = 0.02;
    private const double LongestMs = 2000;

    /// <param name="exposureMs">
    /// Where to start. It is also the answer for a camera that does not report its exposure.
    /// </param>
    /// <exception cref="BenchException">No exposure suits.</exception>
    public async Task<double> SearchAsync(ICamera camera, string scene, double exposureMs, CancellationToken cancel)
    {
        for (var tries = 0; tries < MostTries; tries++)
        {
            var frame = await camera.CaptureAsync(scene, exposureMs, cancel);
            if (frame.ExposureMs is not double takenMs)
            {
                return exposureMs;
            }

            var seen = frame.Level(Quantile);
            if (Math.Abs(seen / Level - 1) < NearEnough)
            {
                return takenMs * Level / seen;
            }

            exposureMs = Math.Clamp(takenMs * FactorFor(seen), ShortestMs, LongestMs);
        }

        throw new BenchException(SetUpMessages.NoExposureSuits(scene));
    }

    private double FactorFor(double seen) =>
        seen > SaturatedLevel ? SaturatedFactor : Math.Min(LargestFactor, Level / Math.Max(seen, NoiseLevel));
}
