namespace TestStation.Application;

internal enum TroubleKind
{
    /// <summary>What a person or a program supplied is wrong.</summary>
    BadInput,

    /// <summary>The request is sound, and cannot be met as things stand.</summary>
    Conflict,

    Forbidden,

    /// <summary>The bench, the disk, the records or the program itself.</summary>
    Station,
}

/// <summary>An exception as every front end shows it: whose trouble it is, and why, without a stack trace.</summary>
internal sealed record Trouble(TroubleKind Kind, Message Reason)
{
    private const string DebugVariable = "TESTSTATION_DEBUG";

    public static Trouble Of(Exception exception) =>
        exception switch
        {
            AggregateException { InnerException: { } inner } => Of(inner),
            TypeInitializationException { InnerException: { } inner } => Of(inner),
            InputException refusal => new(TroubleKind.BadInput, refusal.Reason),
            BusyException or DoubtfulSerialException => new(TroubleKind.Conflict, exception.GetReason()),
            ForbiddenException refusal => new(TroubleKind.Forbidden, refusal.Reason),
            _ => new(TroubleKind.Station, DescribeStationTrouble(exception)),
        };

    /// <summary>Whether it is a trouble of the world, and no slip in the program.</summary>
    public static bool IsForeseen(Exception exception) =>
        exception is ExplainedException or IOException or UnauthorizedAccessException;

    private static Message DescribeStationTrouble(Exception exception)
    {
        if (IsForeseen(exception))
        {
            return exception.GetReason();
        }

        if (exception is OperationCanceledException)
        {
            return new Message("station.stopped", "Stopped.");
        }

        if (exception is DllNotFoundException)
        {
            return new Message(
                "station.no-opencv",
                "OpenCV's native library cannot be loaded. On Debian or Ubuntu, install libgtk-3-0."
            );
        }

        if (Environment.GetEnvironmentVariable(DebugVariable) is not null)
        {
            return Message.Verbatim(exception.ToString());
        }

        var type = exception.GetType().Name;
        return new Message(
            "station.unexpected",
            $"Unexpected {type}: {exception.Message} Set {DebugVariable}=1 for the details, and please report it."
        );
    }
}

/// <summary>Something else is under way, or there have been too many tries; the same request may work later.</summary>
internal sealed class BusyException(Message reason) : ExplainedException(reason, null);
