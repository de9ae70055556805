namespace TestStation.Messages;

/// <summary>Lets an exception of the framework's own types, which callers already catch, carry a message.</summary>
public static class Reasons
{
    private const string Key = "TestStation.Reason";

    public static ArgumentException AsArgumentException(this Message reason) =>
        new(reason.English) { Data = { [Key] = reason } };

    public static FormatException AsFormatException(this Message reason) =>
        new(reason.English) { Data = { [Key] = reason } };

    /// <summary>The words of an exception that is not the station's own stay as they are.</summary>
    public static Message GetReason(this Exception trouble) =>
        (trouble as ExplainedException)?.Reason ?? trouble.Data[Key] as Message ?? Message.Verbatim(trouble.Message);
}
