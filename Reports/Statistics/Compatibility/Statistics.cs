using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace TestStation.Statistics;

// Members of release 0.1, in which every message was English text.

public sealed partial record ChartPoint
{
    [Obsolete("Give a message with a code.")]
    [JsonConstructor]
    [OverloadResolutionPriority(1)]
    public ChartPoint(double Value, double Lcl, double Ucl, double? Spread, double SpreadUcl, string? Rule)
        : this(Value, Lcl, Ucl, Spread, SpreadUcl, Rule is null ? null : Message.Stored(Rule)) { }

    [Obsolete("Use BrokenRule.")]
    public string? Rule
    {
        get => BrokenRule?.English;
        init => BrokenRule = value is null ? null : Message.Stored(value);
    }

    [Obsolete("Use the properties.")]
    [OverloadResolutionPriority(1)]
    public void Deconstruct(
        out double Value,
        out double Lcl,
        out double Ucl,
        out double? Spread,
        out double SpreadUcl,
        out string? Rule
    )
    {
        Value = this.Value;
        Lcl = this.Lcl;
        Ucl = this.Ucl;
        Spread = this.Spread;
        SpreadUcl = this.SpreadUcl;
        Rule = this.Rule;
    }
}

public sealed partial record ControlChart
{
    [Obsolete("Use Caveats.")]
    public IEnumerable<string> Cautions => Caveats.Select(caveat => caveat.English);
}

public sealed partial record GaugeStudy
{
    [Obsolete("Use Rating.")]
    public string Judgement => Rating.English;
}
