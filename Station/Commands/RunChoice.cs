using TestStation.Records;

namespace TestStation.Station;

/// <summary>The options that pick stored runs.</summary>
internal sealed class RunChoice
{
    public Option<string> Serial { get; } = new("--serial") { Description = "Only this module's runs." };

    public Option<string> Lot { get; } = new("--lot") { Description = "Only this lot's runs." };

    public Option<string> Part { get; } = new("--part") { Description = "Only this part's runs." };

    public Option<string> Station { get; } = new("--station") { Description = "Only this station's runs." };

    public Option<string> From { get; } =
        new("--from") { Description = "The first day, in local time.", HelpName = "yyyy-mm-dd" };

    public Option<string> To { get; } = new("--to") { Description = "The last day.", HelpName = "yyyy-mm-dd" };

    public Symbol[] All => [Serial, Lot, Part, Station, From, To];

    public RunFilter Filter(Call call) =>
        new(
            call.Get(Serial)?.Trim(),
            call.Get(Lot),
            call.Get(Part),
            From: Midnight(From.Name, call.Get(From), 0),
            Until: Midnight(To.Name, call.Get(To), 1)
        )
        {
            Station = call.Get(Station),
        };

    public static DateTimeOffset? Midnight(string name, string? text, int daysOn) =>
        text is null ? null
        : DateOnly.TryParseExact(text, "yyyy-MM-dd", out var day) && day.Year is > 1900 and < 9999
            ? new DateTimeOffset(day.AddDays(daysOn).ToDateTime(TimeOnly.MinValue, DateTimeKind.Local))
        : throw new InputException($"{name}: '{Names.Shorten(text)}' is not a day such as 2026-03-31");
}
