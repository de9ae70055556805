namespace TestStation.Statistics;

/// <param name="Spread">Its range, or its moving range from the point before.</param>
/// <param name="BrokenRule">The first run rule that it completes, if any.</param>
public sealed partial record ChartPoint(
    double Value,
    double Lcl,
    double Ucl,
    double? Spread,
    double SpreadUcl,
    Message? BrokenRule
);
