namespace TestStation.Station;

/// <summary>Changes the list, and then shows it as <c>supplier list</c> does.</summary>
internal sealed class SupplierRemoveCommand : SupplierListCommand
{
    private readonly Argument<string> name = Word("name", "The supplier's name.");
    private readonly Option<string> by = CommonOptions.By(required: false);

    public SupplierRemoveCommand()
        : base("remove", "Take a supplier off the list. Its lots and its switching state stay on record.")
    {
        Takes(name, by);
    }

    protected override int Run(CommandContext context)
    {
        context.Service<ManageSuppliers>().Remove(context.Get(name), Actor.Local(context.Get(by)));
        return base.Run(context);
    }
}
