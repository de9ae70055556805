using TestStation.Records;

namespace TestStation.Station;

internal sealed class LotOpenCommand : PlainCommand
{
    private const string NearSupplierCode = "supplier.near";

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
    private readonly Option<bool> yes = CommonOptions.Yes();

    public LotOpenCommand()
        : base("open", "Give a lot its sampling plan and its random draw.")
    {
        Takes(name, recipeName, size, supplier, all, serials, resubmits, simulated, by, yes);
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
        var recipe = context.Recipe(recipeName);
        var openLot = context.Service<OpenLot>();
        var caution = openLot.CautionAbout(order);
        if (caution is not null)
        {
            PointOut(context, order, caution);
        }

        var lot = openLot.Run(order, recipe, Actor.Local(context.Get(by)));
        return LotOutput.Show(context, lot, caution is null ? [] : [caution]);
    }

    private static List<string> ReadSerials(string file) =>
        [.. Table.Read(file, "serial").Rows.Select(row => row.RequiredText("serial"))];

    private void PointOut(CommandContext context, LotOrder order, Message caution)
    {
        var terminal = context.Terminal;
        terminal.Warn(caution);

        var asks = caution.Code == NearSupplierCode && terminal.CanAsk && !context.Get(yes);
        var question = new Message("cli.open-anyway", $"Open lot {order.Name} for {order.Supplier} all the same?");
        if (asks && !terminal.Confirm(question))
        {
            throw new InputException(new Message("cli.not-opened", $"Lot {order.Name} was not opened"));
        }
    }
}
