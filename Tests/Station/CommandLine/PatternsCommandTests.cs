using OpenCvSharp;

namespace TestStation.Station.Tests;

public class PatternsCommandTests : StationFixture
{
    [Test]
    public async Task Each_pattern_is_written_as_a_colour_picture_of_the_panels_size()
    {
        var outcome = await RunJsonAsync($"patterns --recipe {Parts.Small} --write", Data["patterns"]);

        var files = outcome.Items("patterns").ToDictionary(item => $"{item["name"]}", item => $"{item["file"]}");
        Assert.That(files.Keys, Is.EqualTo("white black red green blue grid gray dust card".Split(' ')));
        using var red = Cv2.ImDecode(File.ReadAllBytes(files["red"]), ImreadModes.Unchanged);
        Assert.That(red.Size(), Is.EqualTo(new Size(240, 320)));
        Assert.That(red.Type(), Is.EqualTo(MatType.CV_8UC3));
        Assert.That(red.At<Vec3b>(319, 239), Is.EqualTo(new Vec3b(0, 0, 255)), "blue, green and red");
    }

    [TestCase("card", 0)]
    [TestCase("gray-64", 0)]
    [TestCase("whte", 2)]
    public async Task The_settings_may_give_any_pattern_an_exposure_but_not_misspell_one(string pattern, int exitCode)
    {
        var settings = Data.Write(
            "own.json",
            $$"""{ "bench": { "camera": { "exposureMs": { "{{pattern}}": 20 } } } }"""
        );

        var outcome = await RunAsync("recipe list --config", settings);

        Assert.That(outcome.ExitCode, Is.EqualTo(exitCode), outcome.Error);
    }
}
