using TestStation.Records;

namespace TestStation.Station;

/// <summary>The options that pick stored runs.</summary>
internal sealed class RunOptions
{
    public Option<string> Serial { get; } = Text("--serial", "Only this module's runs.");

    public Option<string> Lot { get; } = Text("--lot", "Only this lot's runs.");

    public Option<string> Part { get; } = Text("--part", "Only this part's runs.");

    public Option<string> Station { get; } = Text("--station", "Only this station's runs.");

    public Option<string> From { get; } = Text("--from", "The first day, in local time.", "yyyy-mm-dd");

    public Option<string> To { get; } = Text("--to", "The last day.", "yyyy-mm-dd");

    public Symbol[] All => [Serial, Lot, Part, Station, From, To];

    public RunFilter Filter(CommandContext context) =>
        new()
        {
            Serial = context.Get(Serial)?.Trim(),
            Lot = context.Get(Lot),
            Part = context.Get(Part),
            Station = context.Get(Station),
            From = Days.StartOf(From.Name, context.Get(From)),
            Until = Days.EndOf(To.Name, context.Get(To)),
        };
}
