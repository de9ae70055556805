namespace TestStation.Statistics;

/// <summary>What is said of a control chart.</summary>
internal static class ChartMessages
{
    public static Message NeedsTwoValues { get; } =
        new("spc.needs-two-values", "a control chart needs at least two values");

    public static Message NeedsTwoSubgroups { get; } =
        new(
            "spc.needs-two-subgroups",
            $"an X-bar chart needs at least two subgroups, of 2 to {RangeConstants.LargestSubgroup} values each"
        );

    public static Message RangeBeyondLimit { get; } = new("spc.range-beyond-limit", "range beyond its limit");

    public static Message NoVariation { get; } =
        new(
            "spc.no-variation",
            "The values do not vary from one to the next, so no Cp or Cpk can be given; the gauge may be too coarse."
        );

    public static Message Unstable { get; } =
        new("spc.unstable", "Run rules are broken, so the process may not be stable, and Cp and Cpk may flatter it.");

    public static Message FewSubgroups(int count) =>
        new(
            "spc.few-subgroups",
            $"Only {count} subgroups: limits and indices are a first guess "
                + $"until there are {ControlChart.TrustedPoints}."
        );

    public static Message FewValues(int count) =>
        new(
            "spc.few-values",
            $"Only {count} values: limits and indices are a first guess until there are {ControlChart.TrustedPoints}."
        );
}
