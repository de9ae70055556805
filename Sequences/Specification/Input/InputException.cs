namespace TestStation.Specification;

/// <summary>Something a person supplied is wrong. The message names the file, the place and the cause.</summary>
public sealed class InputException(string message) : Exception(message)
{
    /// <summary>For a pure function that refuses its arguments in words fit for users.</summary>
    public static T From<T>(string place, Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (ArgumentException e)
        {
            throw new InputException($"{place}: {e.Message}");
        }
    }
}
