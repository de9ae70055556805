namespace TestStation.Devices;

/// <summary>Which instruments stand at this station, and how the module is wired to them.</summary>
public sealed record BenchSettings
{
    /// <summary>Its runs are marked simulated, and nobody needs to stand by.</summary>
    public bool Simulated { get; init; }

    /// <summary>VISA resource strings by role. Any role beyond those of <see cref="Roles"/> serves a rail's meter or a recipe's query step.</summary>
    public Dictionary<string, string> Instruments { get; init; } = [];

    /// <summary>By the rail's name in the recipe.</summary>
    public Dictionary<string, RailWiring> Rails { get; init; } = [];

    /// <summary>By role.</summary>
    public Dictionary<string, LinkSettings> Links { get; init; } = [];

    /// <summary>Makes the backlight a supply's channel in constant current: of the backlight instrument if there is one, else of the supply.</summary>
    public int? BacklightChannel { get; init; }

    /// <summary>A folder with the plant's own instrument profiles.</summary>
    public string? Profiles { get; init; }

    /// <summary><c>Ivi.Visa.dll</c> or a VISA C library, where it is not in the usual place.</summary>
    public string? VisaLibrary { get; init; }

    public int TimeoutMs { get; init; } = 2000;

    public CameraSettings Camera { get; init; } = new();
}

/// <param name="Meter">The role of a multimeter in series with the rail. Without one, the supply's own reading is used.</param>
public sealed record RailWiring(int Channel, string? Meter = null);

public sealed record CameraSettings
{
    /// <summary>The clockwise turn that sets a frame upright.</summary>
    public int Rotation { get; init; }

    /// <summary>By pattern. They go before those that the station has found for itself.</summary>
    public Dictionary<string, double> ExposureMs { get; init; } = [];

    /// <summary>For a USB camera or a watched folder: how many frames may have been exposed before the pattern changed.</summary>
    public int? DiscardFrames { get; init; }

    /// <summary>Where a frame does not say so itself, as a file in a watched folder does not.</summary>
    public int? WhiteLevel { get; init; }

    public double? Gamma { get; init; }

    /// <summary>Whether a lamp at the side can light dust on the glass.</summary>
    public bool SideLight { get; init; }

    /// <summary>A calibration folder to use in place of the newest that the station has taken.</summary>
    public string? Calibration { get; init; }

    /// <summary>How long a calibration holds. Runs with an older one are flagged.</summary>
    public int CalibrationDays { get; init; } = 30;
}

public static class Roles
{
    public const string Supply = "supply",
        Backlight = "backlight",
        Panel = "panel",
        ColorMeter = "colorMeter",
        Camera = "camera";
}
