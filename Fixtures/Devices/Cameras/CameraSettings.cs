namespace TestStation.Devices;

public sealed record CameraSettings
{
    /// <summary>The clockwise turn that sets a frame upright.</summary>
    public int Rotation { get; init; }

    /// <summary>By pattern. They go before those that the station has found for itself.</summary>
    public Dictionary<string, double> ExposureMs { get; init; } = [];

    /// <summary>
    /// For a USB camera or a watched folder: how many frames may have been exposed before the pattern changed.
    /// </summary>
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
