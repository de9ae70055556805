namespace TestStation.Station;

internal sealed class BackupCommand : PlainCommand
{
    private readonly Argument<string?> file = OptionalWord(
        "file",
        "The file to write; by default a new one under backups in the data folder."
    );

    public BackupCommand()
        : base("backup", "Copy the database, while tests go on.")
    {
        Takes(file);
    }

    protected override int Run(CommandContext context)
    {
        var (path, runs) = context.Service<BackUpRecords>().Take(context.Get(file), Actor.Local());
        context.Terminal.Result(new { file = path, runs }, $"{Terminal.Counted(runs, "run")} backed up in {path}");
        return Exit.Done;
    }
}
