namespace TestStation.Application;

/// <summary>Turns the days that a person names into the instants that bound them, in local time.</summary>
internal static class Days
{
    /// <param name="name">Of the option or field, for a refusal.</param>
    public static DateTimeOffset? StartOf(string name, string? day) => Midnight(name, day, daysOn: 0);

    /// <summary>The first instant that is no longer in the day.</summary>
    public static DateTimeOffset? EndOf(string name, string? day) => Midnight(name, day, daysOn: 1);

    private static DateTimeOffset? Midnight(string name, string? text, int daysOn)
    {
        if (text is null)
        {
            return null;
        }

        // At the calendar's very ends, a change of time zone would overflow.
        if (!DateOnly.TryParseExact(text, "yyyy-MM-dd", out var day) || day.Year is <= 1900 or >= 9999)
        {
            var cause = new Message("station.not-a-day", $"'{Names.Shorten(text)}' is not a day such as 2026-03-31");
            throw InputException.At(name, cause);
        }

        return new DateTimeOffset(day.AddDays(daysOn).ToDateTime(TimeOnly.MinValue, DateTimeKind.Local));
    }
}
