using OpenCvSharp;

namespace TestStation.Station.Tests;

public class PlantSettingsTests : StationFixture
{
    [TestCase(".png", "image/png")]
    [TestCase(".jpg", "image/jpeg")]
    public void A_logo_is_found_beside_the_settings_and_known_by_its_content(string format, string type)
    {
        Data.Write("logo", Picture(format));

        Assert.That(PlantLogo.Read(SettingsWithLogo()), Does.StartWith($"data:{type};base64,"));
    }

    [TestCase(".png")]
    [TestCase(".jpg")]
    public void Half_a_picture_is_refused(string format)
    {
        var picture = Picture(format);
        Data.Write("logo", picture[..(picture.Length / 2)]);

        AssertLogoIsRefused("is not a whole PNG, JPEG or SVG file");
    }

    [TestCase("")]
    [TestCase("GIF89a")]
    [TestCase("<html></html>")]
    [TestCase("<svg xmlns='http://www.w3.org/2000/svg'><rect")]
    public void What_is_no_picture_is_refused(string content)
    {
        Data.Write("logo", content);

        AssertLogoIsRefused("is not a whole PNG, JPEG or SVG file");
    }

    [Test]
    public void A_huge_logo_is_refused()
    {
        Data.Write("logo", new byte[3_000_000]);

        AssertLogoIsRefused("is larger than 2 MB");
    }

    [Test]
    public async Task A_missing_logo_is_named_and_stops_no_test()
    {
        AssertLogoIsRefused("there is no file");

        var run = await RunJsonAsync(
            $"run --recipe {Parts.Small} --serial SN1 --simulate --config",
            Data["plant.json"]
        );

        Assert.That(run["verdict"], Is.EqualTo("pass"));
    }

    [TestCase("name", PlantSettings.LongestName)]
    [TestCase("address", PlantSettings.LongestAddress)]
    public void A_text_too_long_for_the_page_is_refused_by_its_key(string key, int longest)
    {
        var file = Data.Write("plant.json", $$"""{ "plant": { "{{key}}": "{{new string('x', longest + 1)}}" } }""");

        Assert.That(
            () => SettingsFile.Load(file),
            Throws.TypeOf<InputException>().With.Message.Contains($"plant.{key}: must be one line of at most {longest}")
        );
    }

    private static byte[] Picture(string format)
    {
        using var picture = new Mat(20, 40, MatType.CV_8UC3, Scalar.Navy);
        return picture.ImEncode(format);
    }

    private Settings SettingsWithLogo() =>
        SettingsFile.Load(Data.Write("plant.json", """{ "plant": { "logo": "logo" } }"""));

    private void AssertLogoIsRefused(string why)
    {
        var settings = SettingsWithLogo();
        Assert.That(
            () => PlantLogo.Read(settings),
            Throws.TypeOf<InputException>().With.Message.Contains("plant.logo").And.Message.Contains(why)
        );
    }
}
