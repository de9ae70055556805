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

    public int TimeoutMs { get; init; } = 2000;

    public CameraSettings Camera { get; init; } = new();
}

/// <param name="Meter">The role of a multimeter in series with the rail. Without one, the supply's own reading is used.</param>
public sealed record RailWiring(int Channel, string? Meter = null);

public sealed record CameraSettings
{
    /// <summary>The clockwise turn that sets a frame upright.</summary>
    public int Rotation { get; init; }

    /// <summary>By pattern.</summary>
    public Dictionary<string, double> ExposureMs { get; init; } = [];

    /// <summary>Whether a lamp at the side can light dust on the glass.</summary>
    public bool SideLight { get; init; }

    /// <summary>A calibration folder to use in place of the newest that the station has taken.</summary>
    public string? Calibration { get; init; }

    /// <summary>How long a calibration holds. Runs with an older one are flagged.</summary>
    public int CalibrationDays { get; init; } = 30;
}

public static class Roles
{
    public const string Supply = "supply", Backlight = "backlight", Panel = "panel", ColorMeter = "colorMeter", Camera = "camera";
}
