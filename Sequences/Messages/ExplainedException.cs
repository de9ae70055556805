namespace TestStation.Messages;

/// <summary>A trouble that the station foresaw, and explains to its user without a stack trace.</summary>
public abstract class ExplainedException(Message reason, Exception? cause) : Exception(reason.English, cause)
{
    public Message Reason => reason;
}
