namespace TestStation.Devices;

/// <summary>A camera that is not a VISA instrument: <c>gige:</c>, <c>usb3:</c> or <c>fake:</c> for GenICam, <c>uvc:</c>, or <c>folder:</c>.</summary>
public sealed record CameraAddress(string Scheme, string Target)
{
    private static readonly Dictionary<string, string> AravisBuses = new()
    {
        ["gige"] = "GigEVision",
        ["usb3"] = "USB3Vision",
        ["fake"] = "Fake",
    };

    /// <returns>None, if the text has none of these schemes.</returns>
    public static CameraAddress? Parse(string text) =>
        text.Split(':', 2, StringSplitOptions.TrimEntries) is [var written, [not ':', ..] target]
        && written.ToLowerInvariant() is var scheme
        && (scheme is "uvc" or "folder" || AravisBuses.ContainsKey(scheme))
            ? new CameraAddress(scheme, target)
            : null;

    internal ICamera? OpenGenICam() =>
        AravisBuses.TryGetValue(Scheme, out var bus) ? new AravisCamera(bus, Target) : null;
}
