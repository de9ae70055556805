namespace TestStation.Visa;

/// <summary>What is said of an instrument and its answers.</summary>
internal static class ScpiMessages
{
    private const string OverloadedCode = "scpi.overloaded";

    public static Message Fault(string name, VisaResource resource, Message what) =>
        new("scpi.fault", $"The {Message.Term(name)} at {resource} {what}");

    public static Message WithComplaint(Message fault, string complaint) =>
        new("scpi.fault-with-complaint", $"{fault}; it reports {complaint}");

    public static Message RefusedIdentityQuery(string query, string refusal) =>
        new("scpi.identity-refused", $"refused '{query}' with {refusal}");

    public static Message RefusedCommand(string command, IEnumerable<string> errors) =>
        new(
            "scpi.command-refused",
            $"refused '{WireLog.Printable(command)}': {Message.Clauses(errors.Select(Message.Verbatim))}"
        );

    public static Message NotOneLineOfAscii(string command) =>
        new("scpi.not-one-line", $"cannot be sent '{WireLog.Printable(command)}': a command is one line of ASCII");

    public static Message NotABlock(string query, string reply) =>
        new("scpi.not-a-block", $"answered '{query}' with '{WireLog.Printable(reply)}', not a block");

    public static Message UnusableAnswer(string query, Message why)
    {
        // An overload has a code of its own, so that a language can say it more briefly.
        if (why.Code == OverloadedCode)
        {
            return new Message("scpi.overloaded-answer", $"gave no usable answer to '{query}': {why}");
        }

        return new Message("scpi.unusable-answer", $"gave no usable answer to '{query}': {why}");
    }

    public static Message NotANumber(string reply) =>
        new("scpi.not-a-number", $"'{WireLog.Printable(reply)}' is not a number");

    public static Message NoReading(string reply) =>
        new("scpi.no-reading", $"it had no reading ({WireLog.Printable(reply)})");

    public static Message Overloaded(string reply) =>
        new(OverloadedCode, $"it is overloaded ({WireLog.Printable(reply)}); check its range, fuse and leads");
}
