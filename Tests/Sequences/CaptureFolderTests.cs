using OpenCvSharp;
using TestStation.Simulator;
using TestStation.Vision;

namespace TestStation.Sequences.Tests;

/// <summary>One module with one spot, saved and spoilt in the ways that cameras and people do.</summary>
public class CaptureFolderTests
{
    private Studio studio = null!;
    private Dictionary<Pattern, byte[]> pixels = null!;
    private Scratch folder = null!;

    [OneTimeSetUp]
    public void Photograph()
    {
        studio = new Studio(Parts.Recipe());
        pixels = studio.Pixels(4, [new Flaw(FlawKind.DarkSpot, 8, 30, 0.5, 0.44, 0.9)]);
    }

    [OneTimeTearDown]
    public void Close() => studio.Dispose();

    [SetUp]
    public void Open() => folder = new Scratch();

    [TearDown]
    public void Remove() => folder.Dispose();

    private Mat Raw(Pattern pattern) =>
        Mat.FromPixelData(studio.Sensor.Height, studio.Sensor.Width, MatType.CV_16UC1, pixels[pattern]).Clone();

    private static Mat Scaled(Mat image, double gain, MatType type, double offset = 0)
    {
        image.ConvertTo(image, type, gain, offset);
        return image;
    }

    private void Save(
        Func<Pattern, Mat?> frame,
        string extension = ".png",
        string? json = null,
        Func<byte[], byte[]>? bytes = null
    )
    {
        foreach (var pattern in pixels.Keys)
        {
            using var image = frame(pattern);
            if (image is not null)
            {
                var name =
                    extension == ".TIF" ? pattern.Name().ToUpperInvariant() : pattern.Name().Replace("gray", "grey");
                folder.Write(name + extension, (bytes ?? (same => same))(image.ImEncode(extension)));
            }
        }
        _ = json is null ? null : folder.Write("capture.json", json);
    }

    private Inspection Inspect(Recipe? recipe = null)
    {
        using var capture = Capture.Load(folder.Root);
        return CaptureInspector.Inspect(capture, recipe ?? studio.Recipe, null);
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
        Save(pattern => Scaled(Raw(pattern), gain, bits == 8 ? MatType.CV_8U : MatType.CV_16U), extension);
        AssertTheSpotIsFound();
        Assert.That(Inspect().Notes, Has.Some.StartsWith("No calibration").And.Some.Contains("capture.json"));
    }

    [TestCase(RotateFlags.Rotate90Counterclockwise, """{ "Rotation": 90, "vendor": "x" }""", true)]
    [TestCase(RotateFlags.Rotate90Clockwise, null, true)]
    [TestCase(RotateFlags.Rotate90Counterclockwise, null, false)]
    [TestCase(RotateFlags.Rotate180, null, true)]
    public void A_turned_camera_is_set_upright(RotateFlags turn, string? json, bool grid)
    {
        Save(pattern => pattern == Pattern.Grid && !grid ? null : Turned(pattern, turn), json: json);
        AssertTheSpotIsFound();
    }

    [Test]
    public void Exif_rotation_is_obeyed()
    {
        byte[] exif =
        [
            0xFF,
            0xE1,
            0,
            34,
            .. "Exif\0\0MM\0*"u8,
            0,
            0,
            0,
            8,
            0,
            1,
            1,
            0x12,
            0,
            3,
            0,
            0,
            0,
            1,
            0,
            6,
            0,
            0,
            0,
            0,
            0,
            0,
        ];
        Save(
            pattern => Scaled(Turned(pattern, RotateFlags.Rotate90Counterclockwise), 1 / 16.0, MatType.CV_8U),
            ".jpg",
            """{ "rotation": 0 }""",
            jpeg => [.. jpeg[..2], .. exif, .. jpeg[2..]]
        );
        AssertTheSpotIsFound();
    }

    [TestCase(0.03, true)]
    [TestCase(-0.03, false)]
    public void Distortion_and_tilt_are_taken_out(double barrel, bool grid)
    {
        var (width, height) = (studio.Sensor.Width, studio.Sensor.Height);
        var (xs, ys) = (new Plane(width, height), new Plane(width, height));
        for (var i = 0; i < xs.Values.Length; i++)
        {
            var (x, y) = (i % width - width / 2.0, i / width - height / 2.0);
            var scale =
                1.03 * (1 + barrel * 4 * (x * x + y * y) / (width * width + height * height)) / (1 + 0.03 * x / width);
            (xs.Values[i], ys.Values[i]) = ((float)(width / 2.0 + x * scale), (float)(height / 2.0 + y * scale));
        }
        Save(pattern =>
            pattern == Pattern.Grid && !grid
                ? null
                : Raw(pattern).Remap(xs.ToMat(), ys.ToMat(), InterpolationFlags.Lanczos4, BorderTypes.Replicate)
        );
        AssertTheSpotIsFound();
    }

    [Test]
    public void A_speck_on_the_sensor_is_no_defect_even_without_a_calibration()
    {
        Save(pattern =>
        {
            var image = Raw(pattern);
            for (var i = 0; i < 80 * 80; i++)
            {
                ref var pixel = ref image.At<ushort>(460 + i / 80, 460 + i % 80);
                pixel -= (ushort)
                    Math.Max(
                        0,
                        0.5
                            + (pixel - 49)
                                * 0.08
                                * Math.Exp(-(Math.Pow(i / 80 - 40, 2) + Math.Pow(i % 80 - 40, 2)) / 150)
                    );
            }
            return image;
        });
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
        Save(
            pattern => Scaled(Scaled(Raw(pattern), 16 * gain, MatType.CV_16U), 1 / 16.0, MatType.CV_16U),
            json: """{ "whiteLevel": 4095 }"""
        );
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
        var again = studio.Pixels(4, []);
        foreach (
            var (slot, shown) in from slot in pixels.Keys
            from shown in pixels.Keys
            where slot != shown
            select (slot, shown)
        )
        {
            // A second exposure of the wrong pattern, well exposed. Two dark fields look alike, and so do two neutral ones.
            var wrong = new Dictionary<Pattern, byte[]>(pixels) { [slot] = again[shown] };
            if (
                (slot, shown)
                is not (

                    (Pattern.Dust, Pattern.Black)
                    or
                    (Pattern.Black, Pattern.Dust)
                    or
                    (Pattern.White, Pattern.Gray)
                    or
                    (Pattern.Gray, Pattern.White)
                )
            )
            {
                Assert.That(() => studio.Inspect(wrong), Throws.TypeOf<CaptureException>(), $"{shown} as {slot}");
            }
        }
        Assert.That(
            () => studio.Inspect(new(pixels) { [Pattern.Gray] = pixels[Pattern.White] }),
            Throws.TypeOf<CaptureException>().With.Message.Contains("a copy")
        );
    }

    [TestCase(".png")]
    [TestCase(".jpg")]
    [TestCase(".TIF")]
    [TestCase(".bmp")]
    public void A_truncated_file_is_an_error(string extension)
    {
        Save(
            pattern => Scaled(Raw(pattern), 1 / 16.0, MatType.CV_8U),
            extension,
            bytes: whole => whole[..(whole.Length * 3 / 4)]
        );
        AssertUnjudgeable("truncated");
    }

    [Test]
    public void A_missing_pattern_is_an_error()
    {
        Save(pattern => pattern == Pattern.Blue ? null : Raw(pattern));
        AssertUnjudgeable("the blue frame is missing");
    }

    [TestCase(Pattern.Red, Pattern.Blue)]
    [TestCase(Pattern.Red, Pattern.Green)]
    public void Swapped_colours_are_an_abnormal_display_even_to_a_mono_camera(Pattern one, Pattern other) =>
        Assert.That(
            studio.Inspect(new(pixels) { [one] = pixels[other], [other] = pixels[one] }).Single().Kind,
            Is.EqualTo(DefectKind.AbnormalDisplay)
        );

    [TestCase(Pattern.Black)]
    [TestCase(Pattern.White)]
    public void Half_a_screen_is_an_abnormal_display(Pattern stuck)
    {
        Save(
            pattern =>
            {
                var (image, rows) = (
                    Raw(pattern),
                    new OpenCvSharp.Range(studio.Sensor.Height / 2, studio.Sensor.Height)
                );
                var gain = Studio.ExposureOf(pattern) / Studio.ExposureOf(stuck);
                Scaled(Scaled(Raw(stuck), 16 * gain, MatType.CV_16U, 16 * 49 * (1 - gain)), 1 / 16.0, MatType.CV_16U)
                    .RowRange(rows)
                    .CopyTo(image.RowRange(rows));
                return image;
            },
            json: """{ "whiteLevel": 4095 }"""
        );
        Assert.That(Inspect().Defects.Single().Kind, Is.EqualTo(DefectKind.AbnormalDisplay));
    }

    [Test]
    public void One_picture_is_searched_on_its_own_and_can_be_marked_up()
    {
        using var crop = Raw(Pattern.Gray)[new Rect(150, 800, 500, 500)].Clone();
        using var picture = new Picture(folder.Write("one.png", crop.ImEncode()), null);
        var inspection = picture.Inspect(Pattern.Gray, studio.Sensor.MmPerPixel);
        Assert.That(inspection.Defects.Single().DiameterMm, Is.EqualTo(0.47).Within(0.03));
        inspection.WriteMarkedUp(folder["标记.png"], new HashSet<int> { 1 });
        using var marked = Cv2.ImDecode(File.ReadAllBytes(folder["标记.png"]), ImreadModes.Color);
        Assert.That(
            marked.InRange(new Scalar(40, 40, 210), new Scalar(40, 40, 210)).CountNonZero(),
            Is.GreaterThan(200)
        );
    }

    [Test]
    public void The_four_colour_matrix_corrects_colours_that_it_was_not_made_from()
    {
        double[][] response =
        [
            [0.9, 0.2, -0.1],
            [-0.3, 1.2, 0.1],
            [0.05, -0.1, 0.8],
        ];
        IReadOnlyList<double> Seen(MeterReading light) =>
            [.. response.Select(row => row[0] * light.X + row[1] * light.Y + row[2] * (1 - light.X - light.Y))];
        IReadOnlyList<double> Shares(MeterReading light) =>
            [.. Seen(light).Select(channel => channel / Seen(light).Sum())];
        MeterReading[] meter =
        [
            new(500, 0.316, 0.336),
            new(100, 0.631, 0.339),
            new(350, 0.32, 0.607),
            new(50, 0.151, 0.045),
        ];
        var tie = MeterTie.Between(
            "part",
            new LuminanceMap(1, 1, [1], [1]) { Signal = 0.025, Colors = [.. meter.Select(Shares)] },
            meter
        );
        Assert.That(tie.LuminanceScale, Is.EqualTo(20_000));
        Assert.That(
            tie.Chromaticity(Shares(new MeterReading(1, 0.44, 0.41)))!.Value,
            Is.EqualTo((0.44, 0.41)).Within(1e-9)
        );
    }

    private Mat Turned(Pattern pattern, RotateFlags turn)
    {
        var image = Raw(pattern);
        Cv2.Rotate(image, image, turn);
        return image;
    }
}
