namespace TestStation.Station;

internal sealed class SyncCommand : PlainCommand
{
    private readonly Option<string> to = Text(
        "--to",
        "The central PostgreSQL; by default, the one that the settings name.",
        "connection"
    );

    public SyncCommand()
        : base("sync", "Send this station's records to the central database, and fetch the line's open lots.")
    {
        Takes(to);
    }

    protected override int Run(CommandContext context)
    {
        var sync = context.Service<SyncWithCentre>().Run(context.Get(to));
        var summary = $"{Terminal.Counted(sync.Sent, "run")} sent to {sync.Centre}; {sync.Pending} pending.";
        if (sync.Trouble is null)
        {
            context.Terminal.Result(new { sync.Sent, sync.Pending }, summary);
            return Exit.Done;
        }

        context.Terminal.Warn(sync.Trouble);
        context.Terminal.Result(
            new
            {
                sync.Sent,
                sync.Pending,
                error = sync.Trouble.English,
            },
            summary
        );
        return Exit.StationError;
    }
}
