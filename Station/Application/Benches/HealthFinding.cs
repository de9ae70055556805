namespace TestStation.Application;

internal enum Health
{
    Ok,
    Warn,
    Fail,
}

/// <param name="Check">What was checked: an instrument's role, or a name such as <c>disk</c>.</param>
internal sealed record HealthFinding(string Check, Health Status, Message Detail)
{
    /// <summary>The detail is worded to follow a colon, so it needs a capital to stand alone.</summary>
    public bool IsClause { get; init; }

    public Verdict Tone =>
        Status switch
        {
            Health.Ok => Verdict.Pass,
            Health.Warn => Verdict.Review,
            _ => Verdict.Fail,
        };

    public string DetailIn(Documents.Language language)
    {
        var text = language.Format(Detail);
        return IsClause ? char.ToUpperInvariant(text[0]) + text[1..] : text;
    }
}
