namespace TestStation.Application;

/// <summary>What the program was started with. Each goes before what the settings say.</summary>
internal sealed record StartOptions
{
    public string? SettingsFile { get; init; }

    public string? DataFolder { get; init; }

    /// <summary>Work on the line's central database in place of this station's.</summary>
    public bool UseCentral { get; init; }
}
