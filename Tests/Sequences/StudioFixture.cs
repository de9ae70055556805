using TestStation.Simulator;
using TestStation.Vision;

namespace TestStation.Sequences.Tests;

/// <summary>For tests that photograph modules of the small part with one camera.</summary>
public abstract class StudioFixture
{
    private protected const int Seed = 3;
    private protected const string Card = "card";

    private protected Studio Studio { get; private set; } = null!;

    [OneTimeSetUp]
    public void Open() => Studio = new Studio(Parts.Recipe());

    [OneTimeTearDown]
    public void Close() => Studio.Dispose();

    private protected Inspection Inspect(Dictionary<string, byte[]> pixels)
    {
        using var capture = Studio.CaptureOf(pixels);
        return CaptureInspector.Inspect(capture, Studio.Recipe, Studio.Calibration);
    }

    private protected Dictionary<string, byte[]> Without(string pattern, Fault? fault)
    {
        var pixels = Studio.AllPixels(Seed, fault);
        pixels.Remove(pattern);
        return pixels;
    }

    private protected Verdict VerdictOn(IReadOnlyList<Defect> defects) =>
        Grader.Grade(Studio.Recipe.Criteria, Studio.Recipe.Panel, defects).Verdict;
}
