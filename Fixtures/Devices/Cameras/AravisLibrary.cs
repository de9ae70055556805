using System.Runtime.InteropServices;
using System.Text;

namespace TestStation.Devices;

/// <summary>
/// The C functions of Aravis 0.8, bound at run time so that a station without the library still starts.
/// </summary>
/// <remarks>A function that can fail gives the words of its GError in <c>error</c>, and none if it succeeded.</remarks>
internal sealed unsafe class AravisLibrary
{
    // Aravis's names for its interfaces.
    public const string FakeBus = "Fake";
    public const string GigEBus = "GigEVision";
    public const string Usb3Bus = "USB3Vision";

    /// <summary>ARV_AUTO_OFF.</summary>
    private const nint AutomaticOff = 0;

    /// <summary>A GError's message follows two four-byte fields.</summary>
    private const int ErrorMessageOffset = 8;

    private static readonly string[] FileNames = ["libaravis-0.8.so.0", "libaravis-0.8-0.dll"];
    private static readonly string[] Buses = [FakeBus, GigEBus, Usb3Bus];

    /// <summary>Interfaces are switched on and off for the whole process.</summary>
    private static readonly Lock BusGate = new();

    private readonly nint library;

    private AravisLibrary(nint library) => this.library = library;

    /// <returns>None, if it is not installed.</returns>
    public static AravisLibrary? Load()
    {
        foreach (var fileName in FileNames)
        {
            if (NativeLibrary.TryLoad(fileName, out var library))
            {
                return new AravisLibrary(library);
            }
        }

        return null;
    }

    /// <param name="bus">The one interface that is switched on; the others send nothing.</param>
    /// <returns>A camera to <see cref="Release"/>, or zero.</returns>
    public nint OpenCamera(string bus, string device, out string? error)
    {
        var open = (delegate* unmanaged<byte*, nint*, nint>)Export("arv_camera_new");
        lock (BusGate)
        {
            EnableOnly(bus);
            fixed (byte* name = CString(device))
            {
                nint failure = 0;
                var camera = open(name, &failure);
                error = TakeMessage(failure);
                return camera;
            }
        }
    }

    public List<string?> GetPixelFormats(nint camera, out string? error)
    {
        const string Function = "arv_camera_dup_available_pixel_formats_as_strings";
        var list = (delegate* unmanaged<nint, uint*, nint*, nint*>)Export(Function);
        uint count = 0;
        nint failure = 0;
        var offered = list(camera, &count, &failure);
        error = TakeMessage(failure);
        if (error is not null)
        {
            return [];
        }

        List<string?> names = [];
        for (var i = 0; i < count; i++)
        {
            names.Add(Marshal.PtrToStringUTF8(offered[i]));
        }

        // The array is the caller's; the names in it are the camera's.
        NativeMemory.Free(offered);
        return names;
    }

    public void SetPixelFormat(nint camera, string format, out string? error)
    {
        fixed (byte* name = CString(format))
        {
            Set("arv_camera_set_pixel_format_from_string", camera, (nint)name, out error);
        }
    }

    /// <summary>Not every camera has them, so a refusal does not matter.</summary>
    public void SwitchOffAutomaticExposureAndGain(nint camera)
    {
        Set("arv_camera_set_exposure_time_auto", camera, AutomaticOff, out _);
        Set("arv_camera_set_gain_auto", camera, AutomaticOff, out _);
    }

    public void ClearTriggers(nint camera)
    {
        var clear = (delegate* unmanaged<nint, nint*, void>)Export("arv_camera_clear_triggers");
        clear(camera, null);
    }

    public string? GetVendor(nint camera) => GetText("arv_camera_get_vendor_name", camera);

    public string? GetModel(nint camera) => GetText("arv_camera_get_model_name", camera);

    public string? GetSerialNumber(nint camera) => GetText("arv_camera_get_device_serial_number", camera);

    public void SetExposure(nint camera, double microseconds, out string? error)
    {
        var set = (delegate* unmanaged<nint, double, nint*, void>)Export("arv_camera_set_exposure_time");
        nint failure = 0;
        set(camera, microseconds, &failure);
        error = TakeMessage(failure);
    }

    /// <returns>Microseconds; zero if the camera does not say.</returns>
    public double GetExposure(nint camera)
    {
        var get = (delegate* unmanaged<nint, nint*, double>)Export("arv_camera_get_exposure_time");
        return get(camera, null);
    }

    /// <returns>A buffer to <see cref="Release"/>, or zero.</returns>
    public nint Acquire(nint camera, ulong timeoutMicroseconds, out string? error)
    {
        var acquire = (delegate* unmanaged<nint, ulong, nint*, nint>)Export("arv_camera_acquisition");
        nint failure = 0;
        var buffer = acquire(camera, timeoutMicroseconds, &failure);
        error = TakeMessage(failure);
        return buffer;
    }

    /// <returns>Zero for a complete frame.</returns>
    public int GetStatus(nint buffer) => GetNumber("arv_buffer_get_status", buffer);

    public int GetWidth(nint buffer) => GetNumber("arv_buffer_get_image_width", buffer);

    public int GetHeight(nint buffer) => GetNumber("arv_buffer_get_image_height", buffer);

    /// <summary>Valid until the buffer is released.</summary>
    public ReadOnlySpan<byte> GetData(nint buffer)
    {
        var get = (delegate* unmanaged<nint, nuint*, byte*>)Export("arv_buffer_get_data");
        nuint size = 0;
        var data = get(buffer, &size);
        return new ReadOnlySpan<byte>(data, int.CreateSaturating(size));
    }

    public void Release(nint instance)
    {
        if (instance != 0)
        {
            var release = (delegate* unmanaged<nint, void>)GLibExport("g_object_unref", "libgobject-2.0-0.dll");
            release(instance);
        }
    }

    private static byte[] CString(string text) => Encoding.UTF8.GetBytes(text + "\0");

    private void EnableOnly(string wanted)
    {
        foreach (var bus in Buses)
        {
            var function = bus == wanted ? "arv_enable_interface" : "arv_disable_interface";
            var change = (delegate* unmanaged<byte*, void>)Export(function);
            fixed (byte* name = CString(bus))
            {
                change(name);
            }
        }
    }

    private void Set(string function, nint camera, nint value, out string? error)
    {
        var set = (delegate* unmanaged<nint, nint, nint*, void>)Export(function);
        nint failure = 0;
        set(camera, value, &failure);
        error = TakeMessage(failure);
    }

    /// <returns>None, if the camera does not say.</returns>
    private string? GetText(string function, nint camera)
    {
        var get = (delegate* unmanaged<nint, nint*, nint>)Export(function);
        nint failure = 0;
        var text = get(camera, &failure);
        var error = TakeMessage(failure);
        return error is null ? Marshal.PtrToStringUTF8(text) : null;
    }

    private int GetNumber(string function, nint buffer)
    {
        var get = (delegate* unmanaged<nint, int>)Export(function);
        return get(buffer);
    }

    /// <summary>Reads a GError, if there is one, and frees it.</summary>
    private string? TakeMessage(nint failure)
    {
        if (failure == 0)
        {
            return null;
        }

        var message = Marshal.PtrToStringUTF8(Marshal.ReadIntPtr(failure, ErrorMessageOffset));
        var free = (delegate* unmanaged<nint, void>)GLibExport("g_error_free", "libglib-2.0-0.dll");
        free(failure);
        return message ?? "";
    }

    private nint Export(string function) => NativeLibrary.GetExport(library, function);

    /// <summary>Linux finds GLib's functions among Aravis's own dependencies; Windows must be told the file.</summary>
    private nint GLibExport(string function, string windowsFile)
    {
        var holder = OperatingSystem.IsWindows() ? NativeLibrary.Load(windowsFile) : library;
        return NativeLibrary.GetExport(holder, function);
    }
}
