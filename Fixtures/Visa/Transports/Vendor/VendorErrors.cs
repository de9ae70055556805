namespace TestStation.Visa;

/// <summary>The <see cref="LinkErrors"/> of a vendor's VISA.</summary>
internal static class VendorErrors
{
    private static Message InstallAdvice { get; } =
        new(
            "visa.install-advice",
            "install Keysight IO Libraries, NI-VISA or R&S VISA, "
                + "or reach the instrument by LAN or serial, which need none"
        );

    public static IOException NoLibraryFound()
    {
        var reason = new Message(
            "visa.no-library",
            $"USB, GPIB and HiSLIP need a vendor's VISA, and none was found; {InstallAdvice}"
        );
        return LinkErrors.Because(reason);
    }

    public static IOException CannotLoad(string library)
    {
        var reason = new Message("visa.cannot-load", $"the VISA library {library} cannot be loaded; {InstallAdvice}");
        return LinkErrors.Because(reason);
    }

    public static IOException VisaNetLacks(string member) =>
        LinkErrors.Because(new Message("visa.net-lacks-member", $"this VISA.NET has no {member}; update it"));

    public static IOException VisaNetSays(Exception cause) =>
        LinkErrors.Because(new Message("visa.net-says", $"VISA.NET says: {cause.Message}"), cause);

    public static IOException NotMessageBased(Exception cause) =>
        LinkErrors.Because(new Message("visa.not-message-based", "it is not a message-based instrument"), cause);

    public static IOException LibraryLacks(string function) =>
        LinkErrors.Because(new Message("visa.library-lacks-function", $"the VISA library has no {function}"));

    public static IOException PartlyWritten() =>
        LinkErrors.Because(new Message("visa.partly-written", "it took only part of the message"));

    public static Exception FromStatus(int status) =>
        status == VisaStatus.Timeout ? new TimeoutException() : LinkErrors.Because(Describe(status));

    private static Message Describe(int status) =>
        status switch
        {
            VisaStatus.ResourceNotFound or VisaStatus.NoListeners => new Message(
                "visa.status-not-found",
                $"VISA cannot find it; check its power, cable and address (0x{status:X8})"
            ),
            VisaStatus.ResourceLocked or VisaStatus.ResourceBusy => new Message(
                "visa.status-in-use",
                $"another program is using it (0x{status:X8})"
            ),
            VisaStatus.ConnectionLost => new Message(
                "visa.status-connection-lost",
                $"the connection was lost (0x{status:X8})"
            ),
            VisaStatus.LibraryNotFound => new Message(
                "visa.status-no-driver",
                $"VISA lacks the driver for this kind of link (0x{status:X8})"
            ),
            _ => new Message("visa.status-other", $"VISA reports an error (0x{status:X8})"),
        };
}
