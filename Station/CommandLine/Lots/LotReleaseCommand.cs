namespace TestStation.Station;

internal sealed class LotReleaseCommand : PlainCommand
{
    private readonly Argument<string> name = CommonOptions.LotName();
    private readonly Option<string> by = CommonOptions.By();
    private readonly Option<string> reason = CommonOptions.Reason();

    public LotReleaseCommand()
        : base("release", "End a lot's hold.")
    {
        Takes(name, by, reason);
    }

    protected override int Run(CommandContext context)
    {
        var actor = Actor.Local(context.Get(by));
        var lot = context.Service<DecideOnLot>().Release(context.Get(name), context.Get(reason), actor);
        return LotOutput.Show(context, lot);
    }
}
