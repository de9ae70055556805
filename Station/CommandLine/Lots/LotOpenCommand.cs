using TestStation.Records;

namespace TestStation.Station;

internal sealed class LotOpenCommand : PlainCommand
{
    private readonly Argument<string> name = CommonOptions.LotName();
    private readonly Option<string> recipeName = CommonOptions.Recipe();
    private readonly Option<int> size = Number<int>("--size", "How many units the lot has.", required: true);
    private readonly Option<string> supplier = CommonOptions.Supplier();
    private readonly Option<bool> all = Flag("--all", "Inspect every unit.");
    private readonly Option<string> serials = Text(
        "--serials",
        "A table with a column 'serial', to draw from.",
        "file"
    );
    private readonly Option<string> resubmits = Text(
        "--resubmits",
        "The rejected lot that this one is, sorted.",
        "lot"
    );
    private readonly Option<bool> simulated = CommonOptions.Simulated();
    private readonly Option<string> by = CommonOptions.By(required: false);

    public LotOpenCommand()
        : base("open", "Give a lot its sampling plan and its random draw.")
    {
        Takes(name, recipeName, size, supplier, all, serials, resubmits, simulated, by);
    }

    protected override int Run(CommandContext context)
    {
        var order = new LotOrder(context.Get(name), context.Get(size), context.Require(supplier))
        {
            Simulated = context.MeansSimulated(simulated),
            InspectAll = context.Get(all),
            Serials = context.Get(serials) is { } file ? ReadSerials(file) : null,
            Resubmits = context.Get(resubmits),
        };
        var lot = context.Service<OpenLot>().Run(order, context.Recipe(recipeName), Actor.Local(context.Get(by)));
        return LotOutput.Show(context, lot);
    }

    private static List<string> ReadSerials(string file) =>
        [.. Table.Read(file, "serial").Rows.Select(row => row.RequiredText("serial"))];
}
