namespace TestStation.Visa;

/// <summary>What is said of an instrument when one stage of an exchange runs out of time, or fails otherwise.</summary>
/// <param name="TimedOut">From the time-out in milliseconds.</param>
/// <param name="Failed">From the link's own reason.</param>
internal sealed record FailureWording(Func<double, Message> TimedOut, Func<Message, Message> Failed)
{
    private const string QueryTimedOutCode = "scpi.query-timed-out";
    private const string QueryFailedCode = "scpi.query-failed";

    public static FailureWording ForOpening { get; } =
        new(ms => new Message("scpi.opening-timed-out", $"does not respond within {ms:0} ms"), OpeningFailed);

    public static FailureWording ForBlindSend { get; } =
        new(
            ms => new Message("scpi.blind-send-timed-out", $"cannot be reached within {ms:0} ms"),
            why => new Message("scpi.blind-send-failed", $"cannot be reached: {why}")
        );

    public static FailureWording ForCommand(string command) =>
        new(
            ms => new Message(
                "scpi.command-timed-out",
                $"did not take '{WireLog.Printable(command)}' within {ms:0} ms"
            ),
            why => new Message("scpi.command-failed", $"did not take '{WireLog.Printable(command)}': {why}")
        );

    public static FailureWording ForQuery(string query) =>
        new(
            ms => new Message(QueryTimedOutCode, $"did not answer '{query}' within {ms:0} ms"),
            why => new Message(QueryFailedCode, $"did not answer '{query}': {why}")
        );

    /// <param name="fault">As <see cref="ScpiMessages.Fault"/> makes it.</param>
    public static bool IsOfUnansweredQuery(Message fault) =>
        fault.Arguments.Any(part => part.Code is QueryTimedOutCode or QueryFailedCode);

    private static Message OpeningFailed(Message why)
    {
        // The commonest trouble of all has a code of its own, so that a language can say it more briefly.
        if (why.Code == LinkErrors.CannotConnectCode)
        {
            return new Message("scpi.not-connected", $"does not respond: {why}");
        }

        return new Message("scpi.opening-failed", $"does not respond: {why}");
    }
}
