namespace TestStation.Records;

// Members of release 0.1, in which every message was English text.

public sealed partial class RecordsException
{
    [Obsolete("Give a message with a code.")]
    public RecordsException(string message, Exception? cause = null)
        : this(Messages.Message.Stored(message), cause) { }
}
