using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace TestStation.Specification;

// Members of release 0.1, in which every message was English text.

public sealed partial record Violation
{
    [Obsolete("Give a message with a code.")]
    [JsonConstructor]
    public Violation(Severity Severity, string Rule, string Message)
        : this(Severity, Rule, Messages.Message.Stored(Message)) { }

    [Obsolete("Use Finding.")]
    public string Message
    {
        get => Finding.English;
        init => Finding = Messages.Message.Stored(value);
    }

    [Obsolete("Use the properties.")]
    [OverloadResolutionPriority(1)]
    public void Deconstruct(out Severity Severity, out string Rule, out string Message)
    {
        Severity = this.Severity;
        Rule = this.Rule;
        Message = this.Message;
    }
}

public sealed partial record GradedDefect
{
    [Obsolete("Give a message with a code.")]
    [JsonConstructor]
    public GradedDefect(int Number, Defect Defect, Zone Zone, bool Counted, string Standing)
        : this(Number, Defect, Zone, Counted, Message.Stored(Standing)) { }

    [Obsolete("Use Explanation.")]
    public string Standing
    {
        get => Explanation.English;
        init => Explanation = Message.Stored(value);
    }

    [Obsolete("Use the properties.")]
    [OverloadResolutionPriority(1)]
    public void Deconstruct(out int Number, out Defect Defect, out Zone Zone, out bool Counted, out string Standing)
    {
        Number = this.Number;
        Defect = this.Defect;
        Zone = this.Zone;
        Counted = this.Counted;
        Standing = this.Standing;
    }
}

public sealed partial record Defect
{
    [Obsolete("Use Detail.")]
    public string? Remark
    {
        get => Detail?.English;
        init => Detail = value is null ? null : Message.Stored(value);
    }
}

public sealed partial record Criteria
{
    [Obsolete("Use BandsFor.")]
    public IEnumerable<(string Sizes, string Allowed, bool IsMeasured, bool IsPossible)> BandsOf(Defect defect) =>
        BandsFor(defect).Select(band => (band.Sizes.English, band.Allowed.English, band.IsMeasured, band.IsPossible));
}

public static partial class DustAdvice
{
    [Obsolete("Use Describe.")]
    public static string? For(Criteria criteria, IEnumerable<Defect> defects) => Describe(criteria, defects)?.English;
}
