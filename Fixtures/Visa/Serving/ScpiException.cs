namespace TestStation.Visa;

/// <summary>What an instrument puts in its error queue. It goes over the wire, and so is never translated.</summary>
public sealed class ScpiException(int code, string text) : Exception($"{code:+0;-0},\"{text}\"")
{
    // The codes and their words are those of the SCPI standard.

    public static ScpiException Undefined => new(-113, "Undefined header");

    public static ScpiException OutOfRange => new(-222, "Data out of range");

    public static ScpiException IllegalValue => new(-224, "Illegal parameter value");

    public static ScpiException Conflict => new(-221, "Settings conflict");

    internal static ScpiException MissingParameter => new(-109, "Missing parameter");
}
