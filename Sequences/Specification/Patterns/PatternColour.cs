namespace TestStation.Specification;

/// <summary>The levels of a pixel's three sub-pixels.</summary>
internal readonly record struct PatternColour(byte Red, byte Green, byte Blue)
{
    public const int Bytes = 3;
    public const byte Full = 255;
    public const byte Half = 128;

    public static PatternColour Black => Neutral(0);

    public static PatternColour White => Neutral(Full);

    public static PatternColour MidGray => Neutral(Half);

    public bool IsNeutral => Red == Green && Green == Blue;

    public static PatternColour Neutral(byte level) => new(level, level, level);

    /// <param name="pixels">Red, green and blue bytes.</param>
    public static PatternColour At(ReadOnlySpan<byte> pixels, int index) =>
        new(pixels[Bytes * index], pixels[Bytes * index + 1], pixels[Bytes * index + 2]);

    /// <inheritdoc cref="At"/>
    public void WriteTo(Span<byte> pixels, int index)
    {
        pixels[Bytes * index] = Red;
        pixels[Bytes * index + 1] = Green;
        pixels[Bytes * index + 2] = Blue;
    }
}
