using System.Runtime.InteropServices;

namespace TestStation.Devices;

/// <summary>A GigE Vision or USB3 Vision camera, through Aravis.</summary>
/// <remarks>Each frame is a single acquisition on a stream of its own, so no buffered frame can be handed out.</remarks>
/// <param name="bus">The one Aravis interface that is switched on; the others send nothing.</param>
internal sealed unsafe class AravisCamera(string bus, string device) : BlockingCamera($"{device} ({bus})")
{
    private static readonly string[] Libraries = ["libaravis-0.8.so.0", "libaravis-0.8-0.dll"];
    private static readonly Lock Interfaces = new();

    /// <summary>Best first. Packed and Bayer formats are not read.</summary>
    private static readonly (string Name, int Bits, int Channels)[] Formats =
    [
        ("Mono12", 12, 1),
        ("Mono16", 16, 1),
        ("Mono14", 14, 1),
        ("Mono10", 10, 1),
        ("Mono8", 8, 1),
        ("BGR8", 8, 3),
        ("RGB8", 8, 3),
    ];

    private nint library,
        camera;
    private (string Name, int Bits, int Channels) format;

    protected override string Open()
    {
        library = Libraries
            .Select(name => NativeLibrary.TryLoad(name, out var handle) ? handle : 0)
            .FirstOrDefault(handle => handle != 0);
        if (library == 0)
        {
            throw Fault("needs Aravis 0.8, which is not installed; on Debian or Ubuntu, install libaravis-0.8-0");
        }
        lock (Interfaces)
        {
            foreach (var name in new[] { "Fake", "GigEVision", "USB3Vision" })
            {
                WithText(name, text =>
                    (
                        (delegate* unmanaged<nint, void>)Export(
                            name == bus ? "arv_enable_interface" : "arv_disable_interface"
                        )
                    )(text)
                );
            }
            WithText(device, text =>
                camera = Call(
                    error => ((delegate* unmanaged<nint, nint, nint>)Export("arv_camera_new"))(text, error),
                    "cannot be opened"
                )
            );
        }
        if (camera == 0)
        {
            throw Fault("was not found; check its power, cable and name");
        }
        var count = stackalloc uint[1];
        var offered = (nint*)Call(
            error =>
                (
                    (delegate* unmanaged<nint, uint*, nint, nint>)Export(
                        "arv_camera_dup_available_pixel_formats_as_strings"
                    )
                )(camera, count, error),
            "gave no pixel formats"
        );
        var names = new Span<nint>(offered, (int)*count)
            .ToArray()
            .Select(name => Marshal.PtrToStringUTF8(name))
            .ToList();
        NativeMemory.Free(offered);
        format = Array.Find(Formats, known => names.Contains(known.Name)) is { Name: not null } found
            ? found
            : throw Fault(
                $"offers {string.Join(", ", names)}, and none of {string.Join(", ", Formats.Select(known => known.Name))}"
            );
        WithText(format.Name, text => Set("arv_camera_set_pixel_format_from_string", text, required: true));
        // Automatic gain or exposure would undo the very differences that are being measured. Zero is off; not every camera has them.
        Set("arv_camera_set_exposure_time_auto", 0, required: false);
        Set("arv_camera_set_gain_auto", 0, required: false);
        string? Text(string function) =>
            Marshal.PtrToStringUTF8(
                Call(error => ((delegate* unmanaged<nint, nint, nint>)Export(function))(camera, error), null)
            );
        ((delegate* unmanaged<nint, nint, void>)Export("arv_camera_clear_triggers"))(camera, 0);
        return $"{Text("arv_camera_get_vendor_name")},{Text("arv_camera_get_model_name")},{Text("arv_camera_get_device_serial_number")},{format.Name}";
    }

    protected override CameraFrame Capture(double exposureMs)
    {
        Call(
            error =>
            {
                ((delegate* unmanaged<nint, double, nint, void>)Export("arv_camera_set_exposure_time"))(
                    camera,
                    1000 * exposureMs,
                    error
                );
                return 0;
            },
            $"refused an exposure of {exposureMs} ms"
        );
        // A camera rounds, or clamps, what it is asked for.
        var takenMs =
            ((delegate* unmanaged<nint, nint, double>)Export("arv_camera_get_exposure_time"))(camera, 0) / 1000;
        var microseconds = (ulong)(1000 * (exposureMs + 5000));
        var buffer = Call(
            error =>
                ((delegate* unmanaged<nint, ulong, nint, nint>)Export("arv_camera_acquisition"))(
                    camera,
                    microseconds,
                    error
                ),
            "gave no frame"
        );
        if (buffer == 0)
        {
            throw Fault("gave no frame in time; check its cable, and that no firewall holds its stream back");
        }
        try
        {
            int Of(string function) => ((delegate* unmanaged<nint, int>)Export(function))(buffer);
            if (Of("arv_buffer_get_status") is not 0 and var status)
            {
                throw Fault(
                    $"sent an incomplete frame (status {status}); on GigE, allow jumbo frames and give the camera a port of its own"
                );
            }
            nuint size;
            var data = ((delegate* unmanaged<nint, nuint*, byte*>)Export("arv_buffer_get_data"))(buffer, &size);
            var (width, height, deep) = (
                Of("arv_buffer_get_image_width"),
                Of("arv_buffer_get_image_height"),
                format.Bits > 8
            );
            var bytes = (long)width * height * format.Channels * (deep ? 2 : 1);
            return (long)size < bytes
                ? throw Fault($"sent {size} bytes for a frame of {width} × {height}")
                : new CameraFrame(
                    width,
                    height,
                    (1 << format.Bits) - 1,
                    deep
                        ? new Span<byte>(data, (int)bytes).ToArray()
                        : CameraFrame.Widen(new Span<byte>(data, (int)bytes), swapRedAndBlue: format.Name == "RGB8"),
                    takenMs > 0 ? takenMs : null,
                    format.Channels
                );
        }
        finally
        {
            Release(buffer);
        }
    }

    protected override void Close()
    {
        Release(camera);
        camera = 0;
    }

    private static void WithText(string text, Action<nint> use)
    {
        fixed (byte* bytes = System.Text.Encoding.UTF8.GetBytes(text + "\0"))
        {
            use((nint)bytes);
        }
    }

    private void Set(string function, nint value, bool required) =>
        Call(
            error =>
            {
                ((delegate* unmanaged<nint, nint, nint, void>)Export(function))(camera, value, error);
                return 0;
            },
            required ? "refused a setting" : null
        );

    /// <summary>Passes a place for a GError, whose message follows two four-byte fields.</summary>
    /// <param name="failure">What an error means; none, if it does not matter.</param>
    private nint Call(Func<nint, nint> function, string? failure)
    {
        nint error = 0;
        var result = function((nint)(&error));
        if (error == 0)
        {
            return result;
        }
        var message = Marshal.PtrToStringUTF8(*(nint*)(error + 8));
        ((delegate* unmanaged<nint, void>)Export("g_error_free", "libglib-2.0-0.dll"))(error);
        return failure is null ? 0 : throw Fault($"{failure}: {message}");
    }

    private void Release(nint instance)
    {
        if (instance != 0)
        {
            ((delegate* unmanaged<nint, void>)Export("g_object_unref", "libgobject-2.0-0.dll"))(instance);
        }
    }

    /// <param name="onWindows">Where a symbol lies that Linux finds among Aravis's own dependencies.</param>
    private nint Export(string name, string? onWindows = null) =>
        NativeLibrary.GetExport(
            onWindows is not null && OperatingSystem.IsWindows() ? NativeLibrary.Load(onWindows) : library,
            name
        );
}
