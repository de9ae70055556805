namespace TestStation.Station;

internal sealed class RestoreCommand : PlainCommand
{
    private readonly Argument<string> file = Word("file", "A backup.");

    public RestoreCommand()
        : base("restore", "Put a backup in the database's place, and keep the database that was there.")
    {
        Takes(file);
    }

    protected override int Run(CommandContext context)
    {
        var (runs, replaced) = context.Service<BackUpRecords>().Restore(context.Get(file), Actor.Local());
        var kept = replaced is null ? "" : $" The database that was there is now {replaced}";
        context.Terminal.Result(new { runs, replaced }, $"{Terminal.Counted(runs, "run")} restored.{kept}");
        return Exit.Done;
    }
}
