namespace TestStation.Station;

internal sealed class LotVoidCommand : PlainCommand
{
    private readonly Argument<string> name = CommonOptions.LotName();
    private readonly Option<string> serial = CommonOptions.Serial();
    private readonly Option<string> by = CommonOptions.By();
    private readonly Option<string> reason = CommonOptions.Reason();

    public LotVoidCommand()
        : base("void", "Set aside the run that a unit counts by, so that the worst of its others does.")
    {
        Takes(name, serial, by, reason);
    }

    protected override int Run(CommandContext context)
    {
        var actor = Actor.Local(context.Get(by));
        var lot = context
            .Service<VoidResult>()
            .Run(context.Get(name), context.Require(serial).Trim(), context.Require(reason), actor);
        return LotOutput.Show(context, lot);
    }
}
