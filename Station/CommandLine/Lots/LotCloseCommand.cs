namespace TestStation.Station;

internal sealed class LotCloseCommand : CliCommand
{
    private readonly Argument<string> name = CommonOptions.LotName();
    private readonly Option<string> by = CommonOptions.By(required: false);

    private readonly Option<string> concession = Text(
        "--concession",
        "Why a rejected lot is released all the same; needs --by.",
        "reason"
    );

    private readonly Option<string> without = Text(
        "--without",
        "On a line: a station that is awaited and cannot answer; needs --by and --reason.",
        "station"
    );

    private readonly Option<string> reason = Text("--reason", "Why that station is left out.");

    public LotCloseCommand()
        : base("close", "Record a lot's disposition; nothing can change afterwards.")
    {
        Takes(name, by, concession, without, reason);
    }

    public override async Task<int> RunAsync(CommandContext context)
    {
        var closeLot = context.Service<CloseLot>();
        var actor = Actor.Local(context.Get(by));
        if (context.Get(without) is { } station)
        {
            closeLot.LeaveStationOut(context.Get(name), station, context.Get(reason), actor);
        }

        var lot = await closeLot.RunAsync(context.Get(name), context.Get(concession), seen: null, actor);
        return LotOutput.Show(context, lot);
    }
}
