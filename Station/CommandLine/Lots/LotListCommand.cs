using TestStation.Records;

namespace TestStation.Station;

internal sealed class LotListCommand() : PlainCommand("list", "List all lots, oldest first.")
{
    private static readonly string[] Headings = ["Lot", "Part", "Supplier", "Size", "Tested", "Disposition", "Closed"];

    protected override int Run(CommandContext context)
    {
        var queries = context.Service<LotQueries>();
        var lots = queries.Names().Select(queries.Get).ToList();
        context.Terminal.Result(new { lots = lots.Select(lot => LotJson.From(lot, report: null)) }, () =>
            context.Terminal.Table(Headings, lots, CellsOf)
        );
        return Exit.Done;
    }

    private static string[] CellsOf(Lot lot) =>
        [
            lot.Name,
            lot.Recipe.Part,
            lot.Supplier,
            $"{lot.Size}",
            $"{lot.Tested}",
            lot.Disposition.Name() + (lot.Simulated ? " (simulated)" : ""),
            $"{lot.ClosedAt?.ToLocalTime():yyyy-MM-dd}",
        ];
}
