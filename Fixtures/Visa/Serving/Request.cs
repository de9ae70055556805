using System.Globalization;

namespace TestStation.Visa;

/// <summary>What an instrument puts in its error queue.</summary>
public sealed class ScpiException(int code, string text) : Exception($"{code:+0;-0},\"{text}\"")
{
    public static ScpiException Undefined => new(-113, "Undefined header");

    public static ScpiException OutOfRange => new(-222, "Data out of range");

    public static ScpiException IllegalValue => new(-224, "Illegal parameter value");

    public static ScpiException Conflict => new(-221, "Settings conflict");
}

/// <param name="Suffix">The number in the header, if it has one.</param>
public sealed record Request(string Suffix, string[] Arguments)
{
    public string Word(int index) =>
        index < Arguments.Length
            ? Arguments[index].Trim('"', '\'').ToUpperInvariant()
            : throw new ScpiException(-109, "Missing parameter");

    public double Number(int index, double min, double max) =>
        !double.TryParse(Word(index), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? throw ScpiException.IllegalValue
        : value >= min && value <= max ? value
        : throw ScpiException.OutOfRange;

    public int Whole(int index, int min, int max) => (int)Number(index, min, max);

    public bool Switch(int index) =>
        Word(index) switch
        {
            "1" or "ON" => true,
            "0" or "OFF" => false,
            _ => throw ScpiException.IllegalValue,
        };

    public byte[] Bytes(int index) =>
        Word(index) is { Length: > 0 } hex && hex.Length % 2 == 0 && hex.All(char.IsAsciiHexDigit)
            ? Convert.FromHexString(hex)
            : throw ScpiException.IllegalValue;
}
