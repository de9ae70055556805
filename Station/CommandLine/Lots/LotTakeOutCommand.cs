namespace TestStation.Station;

internal sealed class LotTakeOutCommand : PlainCommand
{
    private readonly Argument<string> name = CommonOptions.LotName();
    private readonly Option<string> serial = CommonOptions.Serial();
    private readonly Option<string> by = CommonOptions.By();
    private readonly Option<string> reason = CommonOptions.Reason();

    public LotTakeOutCommand()
        : base("take-out", "Take out a unit that is a stray or cannot be tested, and draw another.")
    {
        Takes(name, serial, by, reason);
    }

    protected override int Run(CommandContext context)
    {
        var actor = Actor.Local(context.Get(by));
        var lot = context
            .Service<DecideOnLot>()
            .TakeOut(context.Get(name), context.Require(serial).Trim(), context.Get(reason), actor);
        return LotOutput.Show(context, lot);
    }
}
