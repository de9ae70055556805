namespace TestStation.Station;

internal sealed class LotHoldCommand : PlainCommand
{
    private readonly Argument<string> name = CommonOptions.LotName();
    private readonly Option<string> by = CommonOptions.By();
    private readonly Option<string> reason = CommonOptions.Reason();

    public LotHoldCommand()
        : base("hold", "Keep a lot from being accepted until it is released.")
    {
        Takes(name, by, reason);
    }

    protected override int Run(CommandContext context)
    {
        var actor = Actor.Local(context.Get(by));
        var lot = context.Service<DecideOnLot>().Hold(context.Get(name), context.Get(reason), actor);
        return LotOutput.Show(context, lot);
    }
}
