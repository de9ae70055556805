namespace TestStation.Station;

internal sealed class LotCancelCommand : CliCommand
{
    private readonly Argument<string> name = CommonOptions.LotName();
    private readonly Option<string> by = CommonOptions.By();
    private readonly Option<string> reason = CommonOptions.Reason();
    private readonly Option<string> without = CommonOptions.Without();

    public LotCancelCommand()
        : base("cancel", "End a lot that was opened wrongly. It is renamed, so that its name can be opened again.")
    {
        Takes(name, by, reason, without);
    }

    public override async Task<int> RunAsync(CommandContext context)
    {
        var closeLot = context.Service<CloseLot>();
        var actor = Actor.Local(context.Get(by));
        if (context.Get(without) is { } station)
        {
            closeLot.LeaveStationOut(context.Get(name), station, context.Get(reason), actor);
        }

        return LotOutput.Show(context, await closeLot.CancelAsync(context.Get(name), context.Get(reason), actor));
    }
}
