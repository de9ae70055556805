using System.Text.Json.Nodes;
using OpenCvSharp;
using TestStation.Devices;
using TestStation.Station;
using TestStation.Visa;

namespace TestStation.Sequences.Tests;

public class CameraTests
{
    private static Bench BenchWith(string camera, CameraSettings? settings = null) =>
        Benches.Open(
            new() { Instruments = { [Roles.Camera] = camera }, Camera = settings ?? new() },
            TimeProvider.System
        );

    private static byte[] Png(int level)
    {
        using var image = new Mat(48, 64, MatType.CV_8UC1, new Scalar(level));
        return image.ImEncode();
    }

    [Test]
    [Platform("Linux")]
    public async Task Aravis_takes_a_fresh_frame_at_each_exposure_from_its_fake_camera()
    {
        using (var bench = BenchWith("fake:Fake_1"))
        {
            Assert.That(await bench.IdentifyAsync(Roles.Camera, default), Is.EqualTo("Aravis,Fake,1,Mono16"));
            var (dim, bright) = (
                await bench.Camera.CaptureAsync("white", 2, default),
                await bench.Camera.CaptureAsync("white", 8, default)
            );
            Assert.That(
                (bright.ExposureMs, bright.WhiteLevel, bright.Pixels.Length),
                Is.EqualTo(((double?)8, 65535, 2 * bright.Width * bright.Height))
            );
            Assert.That(bright.Level(0.99), Is.GreaterThan(1.5 * dim.Level(0.99)));
        }
        using var absent = BenchWith("fake:Fake_9");
        await Assert.ThatAsync(
            () => absent.IdentifyAsync(Roles.Camera, default),
            Throws.TypeOf<BenchException>().With.Message.Contains("Fake_9")
        );
    }

    [Test]
    public async Task A_video_cameras_queued_frames_are_dropped()
    {
        var film = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}.avi");
        using (var writer = new VideoWriter(film, VideoCaptureAPIs.OPENCV_MJPEG, FourCC.MJPG, 10, new Size(64, 48)))
        {
            Enumerable
                .Range(0, 14)
                .ToList()
                .ForEach(number => writer.Write(new Mat(48, 64, MatType.CV_8UC3, Scalar.All(15 * number))));
        }
        using var bench = BenchWith($"uvc:{film}", new() { Gamma = 1 });
        var (first, second) = (
            await bench.Camera.CaptureAsync("white", 10, default),
            await bench.Camera.CaptureAsync("black", 10, default)
        );
        File.Delete(film);
        Assert.That((255 * first.Level(0.5) / 15, 255 * second.Level(0.5) / 15), Is.EqualTo((5.0, 11.0)).Within(0.3));
        await Assert.ThatAsync(
            () => bench.Camera.CaptureAsync("red", 10, default),
            Throws.TypeOf<BenchException>().With.Message.Contains("gave no frame")
        );
    }

    [Test]
    public async Task A_watched_folder_skips_old_pictures_the_one_in_flight_and_half_written_ones()
    {
        using var folder = new Scratch();
        folder.Write("old.png", Png(10));
        using var bench = BenchWith($"folder:{folder.Root}");
        var taking = bench.Camera.CaptureAsync("white", 10, default);
        while (!File.Exists(folder["request.json"]))
        {
            await Task.Delay(10);
        }
        folder.Write("a.png", Png(20));
        folder.Write("b.png", Png(30)[..40]);
        await Task.Delay(300);
        folder.Write("b.png", Png(30));
        Assert.That(((await taking).Pixels[0], (await taking).ExposureMs), Is.EqualTo(((byte)30, (double?)null)));
    }

    [Test]
    public async Task A_whole_run_works_through_a_watched_folder()
    {
        using var folder = new Scratch();
        using var rig = new SimulatedRig(Parts.Recipe(), Simulator.Fault.LargeSpot);
        var real = rig.Simulator.Settings.Instruments[Roles.Camera];
        rig.Rewire(settings =>
            settings with
            {
                Instruments = new(settings.Instruments) { [Roles.Camera] = $"folder:{folder.Root}" },
                Camera = settings.Camera with { DiscardFrames = 0, WhiteLevel = 4095 },
            }
        );
        using var vendor = BenchWith(real);
        var testing = rig.TestAsync();
        for (var served = ""; !testing.IsCompleted; await Task.Delay(10))
        {
            if (
                File.Exists(folder["request.json"])
                && JsonNode.Parse(File.ReadAllText(folder["request.json"])) is { } request
                && $"{request["id"]}" != served
            )
            {
                var frame = await vendor.Camera.CaptureAsync("", (double)request["exposureMs"]!, default);
                folder.Write(
                    $"{served = $"{request["id"]}"}.tif",
                    Mat.FromPixelData(frame.Height, frame.Width, MatType.CV_16UC1, frame.Pixels).ImEncode(".tif")
                );
            }
        }
        Assert.That(
            (await testing).Violations.Select(violation => violation.Rule),
            Is.EqualTo(new[] { "spot.size" }),
            (await testing).Reason
        );
    }
}
