using System.Globalization;

namespace TestStation.Visa;

/// <summary>One command or query, as an instrument gets it. A bad argument is a <see cref="ScpiException"/>.</summary>
/// <param name="Suffix">The number in the header, if it has one.</param>
public sealed record Request(string Suffix, string[] Arguments)
{
    /// <summary>In capitals, and without its quotes.</summary>
    public string Word(int index)
    {
        if (index >= Arguments.Length)
        {
            throw ScpiException.MissingParameter;
        }

        return Arguments[index].Trim('"', '\'').ToUpperInvariant();
    }

    public double Number(int index, double min, double max)
    {
        if (!double.TryParse(Word(index), NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
        {
            throw ScpiException.IllegalValue;
        }

        // Put this way round, NaN is out of range too.
        var isInRange = value >= min && value <= max;
        if (!isInRange)
        {
            throw ScpiException.OutOfRange;
        }

        return value;
    }

    public int Whole(int index, int min, int max) => (int)Number(index, min, max);

    public bool Switch(int index) =>
        Word(index) switch
        {
            "1" or "ON" => true,
            "0" or "OFF" => false,
            _ => throw ScpiException.IllegalValue,
        };

    /// <summary>At least one byte, written in hex.</summary>
    public byte[] Bytes(int index)
    {
        var hex = Word(index);
        var isWholeBytes = hex.Length > 0 && hex.Length % 2 == 0;
        if (!isWholeBytes || !hex.All(char.IsAsciiHexDigit))
        {
            throw ScpiException.IllegalValue;
        }

        return Convert.FromHexString(hex);
    }
}
