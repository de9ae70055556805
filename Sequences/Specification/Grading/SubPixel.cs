namespace TestStation.Specification;

public enum Channel
{
    Red,
    Green,
    Blue,
}

public sealed record SubPixel(int Column, int Row, Channel Channel);
