namespace TestStation.Specification;

// Members of release 0.1, in which every message was English text.

public sealed partial class InputException
{
    [Obsolete("Give a message with a code.")]
    public InputException(string message)
        : this(Messages.Message.Stored(message)) { }
}

public static partial class Names
{
    [Obsolete("Use NotKnown.")]
    public static string Unknown(string what, string text, IEnumerable<string> known) =>
        NotKnown(what, text, known).English;
}

public sealed partial class TableRow
{
    [Obsolete("Give a message with a code.")]
    public InputException Error(string column, string cause) => Error(column, Message.Stored(cause));
}
