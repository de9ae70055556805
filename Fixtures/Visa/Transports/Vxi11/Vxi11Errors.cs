namespace TestStation.Visa;

/// <summary>The <see cref="LinkErrors"/> of VXI-11.</summary>
internal static class Vxi11Errors
{
    // The error codes are those of the VXI-11 specification.
    public const int None = 0;
    public const int NotSupported = 8;
    private const int DeviceNotAccessible = 3;
    private const int LockedByAnotherLink = 11;
    private const int IoTimeout = 15;

    public static Exception FromCode(int error) =>
        error switch
        {
            IoTimeout => new TimeoutException(),
            DeviceNotAccessible => NoSuchDevice(),
            LockedByAnotherLink => Locked(),
            _ => LinkErrors.Because(new Message("visa.vxi11-error", $"VXI-11 error {error}")),
        };

    public static IOException CallRefused() =>
        LinkErrors.Because(new Message("visa.rpc-refused", "it refused the call, or is not a VXI-11 instrument"));

    public static IOException CallNotCarriedOut(int status) =>
        LinkErrors.Because(new Message("visa.rpc-failed", $"it does not offer VXI-11 (RPC status {status})"));

    public static IOException NotRegistered()
    {
        var reason = new Message(
            "visa.vxi11-not-offered",
            "it does not offer VXI-11; switch that on in its LAN settings, or use a SOCKET resource"
        );
        return LinkErrors.Because(reason);
    }

    public static IOException ForeignReply() =>
        LinkErrors.Because(new Message("visa.vxi11-foreign-reply", "its reply is not VXI-11"));

    public static IOException ReplyCutShort() =>
        LinkErrors.Because(new Message("visa.vxi11-cut-short", "its VXI-11 reply is cut short"));

    public static IOException TakesNoData() =>
        LinkErrors.Because(new Message("visa.vxi11-takes-no-data", "it takes no data"));

    public static IOException SentTooMuch() =>
        LinkErrors.Because(new Message("visa.vxi11-sent-too-much", "it sent more than was asked for"));

    private static IOException NoSuchDevice() =>
        LinkErrors.Because(new Message("visa.vxi11-no-device", "it has no device of that name (VXI-11 error 3)"));

    private static IOException Locked() =>
        LinkErrors.Because(new Message("visa.vxi11-locked", "another program has locked it (VXI-11 error 11)"));
}
