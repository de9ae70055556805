namespace TestStation.Vision;

// Members of release 0.1, in which every message was English text.

public sealed partial class CaptureException
{
    [Obsolete("Give a message with a code.")]
    public CaptureException(string message)
        : this(Messages.Message.Stored(message)) { }
}
