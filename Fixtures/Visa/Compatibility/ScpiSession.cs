namespace TestStation.Visa;

// Members of release 0.1, in which every message was English text.

public sealed partial class ScpiSession
{
    [Obsolete("Give a message with a code.")]
    public BenchException Fault(string what, Exception? cause = null) => Fault(Message.Stored(what), cause);
}
