using OpenCvSharp;

namespace TestStation.Station.Tests;

public class InspectPictureTests : StationFixture
{
    [TestCase(0, "pass")]
    [TestCase(12, "review")]
    public async Task A_picture_that_shows_no_defect_passes_only_if_it_could_have_shown_one(int noise, string verdict)
    {
        var random = new Random(1);
        using var grey = new Mat(200, 200, MatType.CV_8U);
        foreach (ref var pixel in grey.AsSpan<byte>())
        {
            pixel = (byte)(80 + random.Next(-noise, noise + 1));
        }

        var picture = Data.Write("gray.png", grey.ImEncode(".png"));
        string[] options = ["--pattern", "gray", "--mm-per-px", "0.1", "--recipe", Parts.Small, "--json"];

        var outcome = await Command.RunAsync(["inspect", picture, .. options]);

        Assert.That(outcome["verdict"], Is.EqualTo(verdict));
        Assert.That($"{outcome.Json["defects"]}", Is.EqualTo("[]"));
    }
}
