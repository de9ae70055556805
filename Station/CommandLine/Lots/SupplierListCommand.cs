namespace TestStation.Station;

internal class SupplierListCommand : PlainCommand
{
    private readonly Option<bool> simulated = CommonOptions.Simulated();

    public SupplierListCommand()
        : this("list", "List the plant's suppliers, and the names that lots have been opened with.") { }

    protected SupplierListCommand(string name, string description)
        : base(name, description)
    {
        Takes(simulated);
    }

    protected override int Run(CommandContext context)
    {
        var manage = context.Service<ManageSuppliers>();
        var suppliers = manage.Listed();
        var used = manage.Used(context.MeansSimulated(simulated));
        context.Terminal.Result(new { suppliers, used }, () => Show(context.Terminal, suppliers, used));
        return Exit.Done;
    }

    private static void Show(Terminal terminal, IReadOnlyList<string> suppliers, IReadOnlyList<string> used)
    {
        terminal.Say(
            suppliers.Count == 0 ? "No supplier is listed, so a lot may name any." : "A lot must name one of these:"
        );
        terminal.SayEach(suppliers.Select(name => $"  {name}"));
        if (used.Count > 0)
        {
            terminal.Say("Lots have been opened for:");
            terminal.SayEach(used.Select(name => $"  {name}"));
        }
    }
}
