namespace TestStation.Specification;

// Members of release 0.1, in which every message was English text.

public static partial class Figures
{
    [Obsolete("Use DescribeRange.")]
    public static string Range(double? min, double? max, string unit) => DescribeRange(min, max, unit).English;
}
