namespace TestStation.Station;

/// <summary>Changes the list, and then shows it as <c>supplier list</c> does.</summary>
internal sealed class SupplierAddCommand : SupplierListCommand
{
    private readonly Argument<string> name = Word("name", "The supplier's name.");
    private readonly Option<string> by = CommonOptions.By(required: false);

    public SupplierAddCommand()
        : base("add", "List a supplier. Once any is listed, lots are opened only for those that are.")
    {
        Takes(name, by);
    }

    protected override int Run(CommandContext context)
    {
        context.Service<ManageSuppliers>().Add(context.Get(name), Actor.Local(context.Get(by)));
        return base.Run(context);
    }
}
