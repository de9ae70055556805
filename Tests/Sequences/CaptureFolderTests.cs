using OpenCvSharp;
using TestStation.Simulator;
using TestStation.Vision;

namespace TestStation.Sequences.Tests;

/// <summary>One module with one spot, saved and spoilt in the ways that cameras and people do.</summary>
public class CaptureFolderTests
{
    private const int Seed = 4;

    // What the simulated sensor reads in the dark.
    private const int BlackLevel = 49;

    private const string TwelveBits = """{ "whiteLevel": 4095 }""";

    private Studio studio = null!;
    private Dictionary<Pattern, byte[]> pixels = null!;
    private Scratch folder = null!;

    [OneTimeSetUp]
    public void Photograph()
    {
        studio = new Studio(Parts.Recipe());
        pixels = studio.Pixels(Seed, [new Flaw(FlawKind.DarkSpot, 8, 30, 0.5, 0.44, 0.9)]);
    }

    [OneTimeTearDown]
    public void Close() => studio.Dispose();

    [SetUp]
    public void Open() => folder = new Scratch();

    [TearDown]
    public void Remove() => folder.Dispose();

    [TestCase(".png", 1, 16)]
    [TestCase(".TIF", 16, 16)]
    [TestCase(".png", 0.25, 16)]
    [TestCase(".bmp", 1 / 16.0, 8)]
    [TestCase(".jpg", 1 / 16.0, 8)]
    public void Any_depth_and_format_is_read_without_a_description_or_calibration(
        string extension,
        double gain,
        int bits
    )
    {
        var depth = bits == 8 ? MatType.CV_8U : MatType.CV_16U;
        Save(pattern => Scaled(Raw(pattern), gain, depth), extension);

        AssertTheSpotIsFound();
        Assert.That(
            Inspect().Remarks.Select(remark => remark.English),
            Has.Some.StartsWith("No calibration").And.Some.Contains("capture.json")
        );
    }

    [TestCase(RotateFlags.Rotate90Counterclockwise, """{ "Rotation": 90, "vendor": "x" }""", true)]
    [TestCase(RotateFlags.Rotate90Clockwise, null, true)]
    [TestCase(RotateFlags.Rotate90Counterclockwise, null, false)]
    [TestCase(RotateFlags.Rotate180, null, true)]
    public void A_turned_camera_is_set_upright(RotateFlags turn, string? json, bool hasGrid)
    {
        Save(pattern => Turned(pattern, turn), json: json, without: hasGrid ? null : Pattern.Grid);

        AssertTheSpotIsFound();
    }

    [Test]
    public void Exif_rotation_is_obeyed()
    {
        Save(
            pattern => InEightBits(Turned(pattern, RotateFlags.Rotate90Counterclockwise)),
            ".jpg",
            json: """{ "rotation": 0 }""",
            editFile: WithExifQuarterTurn
        );

        AssertTheSpotIsFound();
    }

    [TestCase(0.03, true)]
    [TestCase(-0.03, false)]
    public void Distortion_and_tilt_are_taken_out(double barrel, bool hasGrid)
    {
        var (xs, ys) = DistortionMaps(barrel);
        Save(
            pattern => Raw(pattern).Remap(xs.ToMat(), ys.ToMat(), InterpolationFlags.Lanczos4, BorderTypes.Replicate),
            without: hasGrid ? null : Pattern.Grid
        );

        AssertTheSpotIsFound();
    }

    [Test]
    public void A_speck_on_the_sensor_is_no_defect_even_without_a_calibration()
    {
        Save(pattern => WithShadowOfSpeck(Raw(pattern)));

        AssertTheSpotIsFound();
    }

    [Test]
    public void Out_of_focus_is_an_error()
    {
        Save(pattern => Raw(pattern).GaussianBlur(default, 2.5));

        AssertUnjudgeable("out of focus");
    }

    [TestCase(3, "over-exposed")]
    [TestCase(0.03, "under-exposed")]
    public void A_wrong_exposure_is_an_error(double gain, string cure)
    {
        Save(pattern => ClippedToTwelveBits(Raw(pattern), gain), json: TwelveBits);

        AssertUnjudgeable(cure);
    }

    [TestCase(100)]
    [TestCase(500)]
    public void A_module_partly_out_of_view_is_an_error(int cut)
    {
        Save(pattern => Raw(pattern).ColRange(cut, studio.Sensor.Width).Clone());

        AssertUnjudgeable("partly out of view");
    }

    [Test]
    public void Too_few_pixels_are_an_error()
    {
        Save(pattern => Raw(pattern).Resize(default, 0.4, 0.4, InterpolationFlags.Area));

        AssertUnjudgeable("Too few camera pixels");
    }

    [Test]
    public void Another_parts_recipe_is_an_error_and_not_a_bad_module()
    {
        Save(Raw);

        AssertUnjudgeable("check the recipe", Parts.Recipe(Parts.Square));
    }

    [Test]
    public void Any_frame_that_shows_another_pattern_is_an_error()
    {
        // A second exposure, so that the wrong frame is no copy of the right one.
        var again = studio.Pixels(Seed, []);
        foreach (var slot in pixels.Keys)
        {
            foreach (var shown in pixels.Keys.Where(other => !LookAlike(slot, other)))
            {
                var wrong = new Dictionary<Pattern, byte[]>(pixels) { [slot] = again[shown] };

                Assert.That(() => studio.Inspect(wrong), Throws.TypeOf<CaptureException>(), $"{shown} as {slot}");
            }
        }
    }

    [Test]
    public void A_copy_of_another_frame_is_an_error()
    {
        var copied = new Dictionary<Pattern, byte[]>(pixels) { [Pattern.Gray] = pixels[Pattern.White] };

        Assert.That(() => studio.Inspect(copied), Throws.TypeOf<CaptureException>().With.Message.Contains("a copy"));
    }

    [TestCase(".png")]
    [TestCase(".jpg")]
    [TestCase(".TIF")]
    [TestCase(".bmp")]
    public void A_truncated_file_is_an_error(string extension)
    {
        Save(pattern => InEightBits(Raw(pattern)), extension, editFile: whole => whole[..(whole.Length * 3 / 4)]);

        AssertUnjudgeable("truncated");
    }

    [Test]
    public void A_missing_pattern_is_an_error()
    {
        Save(Raw, without: Pattern.Blue);

        AssertUnjudgeable("the blue frame is missing");
    }

    [TestCase(Pattern.Red, Pattern.Blue)]
    [TestCase(Pattern.Red, Pattern.Green)]
    public void Swapped_colours_are_an_abnormal_display_even_to_a_mono_camera(Pattern one, Pattern other)
    {
        var swapped = new Dictionary<Pattern, byte[]>(pixels) { [one] = pixels[other], [other] = pixels[one] };

        Assert.That(studio.Inspect(swapped).Single().Kind, Is.EqualTo(DefectKind.AbnormalDisplay));
    }

    [TestCase(Pattern.Black)]
    [TestCase(Pattern.White)]
    public void Half_a_screen_is_an_abnormal_display(Pattern stuck)
    {
        Save(pattern => pattern == Pattern.Dust ? Raw(pattern) : WithLowerHalfStuck(pattern, stuck), json: TwelveBits);

        Assert.That(Inspect().Defects.Single().Kind, Is.EqualTo(DefectKind.AbnormalDisplay));
    }

    [Test]
    public void One_picture_is_searched_on_its_own_and_can_be_marked_up()
    {
        using var crop = Raw(Pattern.Gray)[new Rect(150, 800, 500, 500)].Clone();
        using var picture = new Picture(folder.Write("one.png", crop.ImEncode()), gamma: null);

        var inspection = picture.Inspect(Pattern.Gray, studio.Sensor.MmPerPixel);
        inspection.WriteMarkedUp(folder["标记.png"], offending: new HashSet<int> { 1 });

        Assert.That(inspection.Defects.Single().DiameterMm, Is.EqualTo(0.47).Within(0.03));
        using var marked = Cv2.ImDecode(File.ReadAllBytes(folder["标记.png"]), ImreadModes.Color);
        var red = new Scalar(40, 40, 210);
        Assert.That(marked.InRange(red, red).CountNonZero(), Is.GreaterThan(200));
    }

    /// <summary>Two dark fields look alike, and so do two neutral ones that are both well exposed.</summary>
    private static bool LookAlike(Pattern one, Pattern other)
    {
        static bool IsDark(Pattern pattern) => pattern is Pattern.Black or Pattern.Dust;
        static bool IsNeutral(Pattern pattern) => pattern is Pattern.White or Pattern.Gray;

        return one == other || (IsDark(one) && IsDark(other)) || (IsNeutral(one) && IsNeutral(other));
    }

    private static Mat Scaled(Mat image, double gain, MatType type, double offset = 0)
    {
        image.ConvertTo(image, type, gain, offset);
        return image;
    }

    private static Mat InEightBits(Mat image) => Scaled(image, 1 / 16.0, MatType.CV_8U);

    /// <summary>OpenCV saturates only at 16 bits, so the frame is scaled up to those and back.</summary>
    private static Mat ClippedToTwelveBits(Mat image, double gain, double offset = 0)
    {
        var saturated = Scaled(image, 16 * gain, MatType.CV_16U, 16 * offset);
        return Scaled(saturated, 1 / 16.0, MatType.CV_16U);
    }

    /// <summary>A soft shadow, 8 % deep, round pixel (500, 500).</summary>
    private static Mat WithShadowOfSpeck(Mat image)
    {
        for (var dy = -40; dy < 40; dy++)
        {
            for (var dx = -40; dx < 40; dx++)
            {
                ref var pixel = ref image.At<ushort>(500 + dy, 500 + dx);
                var lost = (pixel - BlackLevel) * 0.08 * Math.Exp(-(dx * dx + dy * dy) / 150.0);
                pixel -= (ushort)Math.Max(0, 0.5 + lost);
            }
        }

        return image;
    }

    private static byte[] WithExifQuarterTurn(byte[] jpeg)
    {
        byte[] segmentHeader = [0xFF, 0xE1, 0, 34, .. "Exif\0\0"u8];
        byte[] tiffHeader = [.. "MM\0*"u8, 0, 0, 0, 8];
        byte[] oneEntry = [0, 1];
        byte[] orientationSix = [1, 0x12, 0, 3, 0, 0, 0, 1, 0, 6, 0, 0];
        byte[] noNextDirectory = [0, 0, 0, 0];
        byte[] exif = [.. segmentHeader, .. tiffHeader, .. oneEntry, .. orientationSix, .. noNextDirectory];
        return [.. jpeg[..2], .. exif, .. jpeg[2..]];
    }

    /// <summary>Names are spelt as people do: in capitals beside ".TIF", and otherwise with "grey".</summary>
    private static string FileNameOf(Pattern pattern, string extension)
    {
        var name = extension == ".TIF" ? pattern.Name().ToUpperInvariant() : pattern.Name().Replace("gray", "grey");
        return name + extension;
    }

    private Mat Raw(Pattern pattern) =>
        Mat.FromPixelData(studio.Sensor.Height, studio.Sensor.Width, MatType.CV_16UC1, pixels[pattern]).Clone();

    private Mat Turned(Pattern pattern, RotateFlags turn)
    {
        var image = Raw(pattern);
        Cv2.Rotate(image, image, turn);
        return image;
    }

    private Mat WithLowerHalfStuck(Pattern pattern, Pattern stuck)
    {
        var gain = Studio.ExposureOf(pattern) / Studio.ExposureOf(stuck);
        var stuckImage = ClippedToTwelveBits(Raw(stuck), gain, offset: BlackLevel * (1 - gain));

        // Each frame has noise of its own, or it would be a copy.
        using var noise = new Mat(stuckImage.Size(), MatType.CV_16UC1);
        Cv2.Randu(noise, 0, 3);
        Cv2.Add(stuckImage, noise, stuckImage);
        var lowerHalf = new OpenCvSharp.Range(studio.Sensor.Height / 2, studio.Sensor.Height);
        var image = Raw(pattern);
        stuckImage.RowRange(lowerHalf).CopyTo(image.RowRange(lowerHalf));
        return image;
    }

    /// <summary>Where each pixel comes from, through a distorting lens on a camera that is tilted by 3 %.</summary>
    private (Plane Xs, Plane Ys) DistortionMaps(double barrel)
    {
        var width = studio.Sensor.Width;
        var height = studio.Sensor.Height;
        var xs = new Plane(width, height);
        var ys = new Plane(width, height);
        for (var i = 0; i < xs.Values.Length; i++)
        {
            var x = i % width - width / 2.0;
            var y = i / width - height / 2.0;
            var distortion = 1 + barrel * 4 * (x * x + y * y) / (width * width + height * height);
            var tilt = 1 + 0.03 * x / width;
            var scale = 1.03 * distortion / tilt;
            xs.Values[i] = (float)(width / 2.0 + x * scale);
            ys.Values[i] = (float)(height / 2.0 + y * scale);
        }

        return (xs, ys);
    }

    /// <param name="json">The folder's description, if it is to have one.</param>
    /// <param name="editFile">Changes each picture's bytes once it is encoded.</param>
    private void Save(
        Func<Pattern, Mat> frameOf,
        string extension = ".png",
        string? json = null,
        Pattern? without = null,
        Func<byte[], byte[]>? editFile = null
    )
    {
        foreach (var pattern in pixels.Keys.Where(pattern => pattern != without))
        {
            using var image = frameOf(pattern);
            var bytes = image.ImEncode(extension);
            folder.Write(FileNameOf(pattern, extension), editFile?.Invoke(bytes) ?? bytes);
        }

        if (json is not null)
        {
            folder.Write("capture.json", json);
        }
    }

    private Inspection Inspect(Recipe? recipe = null)
    {
        using var capture = Capture.Load(folder.Root);
        return CaptureInspector.Inspect(capture, recipe ?? studio.Recipe, calibration: null);
    }

    private void AssertTheSpotIsFound()
    {
        var found = Inspect().Defects;
        Assert.That(found, Has.Count.EqualTo(1), string.Join("\n", found.Take(6)));
        var spot = found[0];
        Assert.That((spot.XMm, spot.YMm, spot.DiameterMm), Is.EqualTo((8.0, 30.0, 0.47)).Within(0.02));
    }

    private void AssertUnjudgeable(string cure, Recipe? recipe = null) =>
        Assert.That(() => Inspect(recipe), Throws.TypeOf<CaptureException>().With.Message.Contains(cure));
}
