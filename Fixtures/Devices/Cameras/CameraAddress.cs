namespace TestStation.Devices;

/// <summary>A camera that is not a VISA instrument, written as <c>scheme:target</c>.</summary>
public sealed record CameraAddress(string Scheme, string Target)
{
    private static readonly string[] BuiltInSchemes = ["gige", "usb3", "fake", "uvc", "folder"];

    /// <summary>
    /// Reads the built-in schemes: <c>gige:</c>, <c>usb3:</c> or <c>fake:</c> for GenICam, <c>uvc:</c>, or
    /// <c>folder:</c>.
    /// </summary>
    /// <returns>None, if the text has none of these schemes.</returns>
    public static CameraAddress? Parse(string text) => Parse(text, BuiltInSchemes);

    /// <param name="schemes">In lower case.</param>
    internal static CameraAddress? Parse(string text, IEnumerable<string> schemes)
    {
        if (text.Split(':', 2, StringSplitOptions.TrimEntries) is not [var written, var target])
        {
            return null;
        }

        // Two colons make a VISA resource, and USB3::… is one.
        if (target.Length == 0 || target.StartsWith(':'))
        {
            return null;
        }

        var scheme = written.ToLowerInvariant();
        return schemes.Contains(scheme) ? new CameraAddress(scheme, target) : null;
    }
}
