namespace TestStation.Specification;

/// <summary>Something a person supplied is wrong. The reason names the file, the place and the cause.</summary>
public sealed partial class InputException(Message reason) : ExplainedException(reason, null)
{
    /// <param name="place">A file, with the line or the key where there is one.</param>
    public static InputException At(string place, Message cause) => new(new Message("input.at", $"{place}: {cause}"));

    /// <summary>For a pure function that refuses its arguments in words fit for users.</summary>
    public static T From<T>(string place, Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (ArgumentException e)
        {
            throw At(place, e.GetReason());
        }
    }
}
