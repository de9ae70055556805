namespace TestStation.Visa;

// Members of release 0.1, in which every message was English text.

public sealed partial class BenchException
{
    [Obsolete("Give a message with a code.")]
    public BenchException(string message, Exception? cause = null)
        : this(Messages.Message.Stored(message), cause) { }
}
