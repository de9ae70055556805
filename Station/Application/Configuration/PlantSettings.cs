namespace TestStation.Application;

/// <summary>Who the customer's certificate comes from.</summary>
internal sealed record PlantSettings
{
    // What fits the head of the page.
    public const int LongestName = 80;
    public const int LongestAddress = 160;

    public string? Name { get; init; }

    public string? Address { get; init; }

    /// <summary>A PNG, JPEG or SVG file. It is read only for a certificate, so a bad one stops no test.</summary>
    public string? Logo { get; init; }
}
