namespace TestStation.Station;

internal sealed class ExportCommand : PlainCommand
{
    private readonly Argument<string> file = Word("file", "The file to write.");

    private readonly Option<string> formatName = Text(
        "--format",
        "csv, xlsx, json, junit or atml; by default, as the file's name ends."
    );

    private readonly RunOptions which = new();

    public ExportCommand()
        : base("export", "Write stored runs for another program.")
    {
        Takes([file, formatName, .. which.All, CommonOptions.Central]);
    }

    protected override int Run(CommandContext context)
    {
        var path = OutputPaths.ForFile(context.Get(file));
        var format = RunFormat.Find(context.Get(formatName) ?? Path.GetExtension(path).TrimStart('.'));
        if (format is null)
        {
            throw InputException.At(path, new Message("cli.format", "give --format csv, xlsx, json, junit or atml"));
        }

        var runs = context.Service<ExportRuns>().ToFile(path, format, which.Filter(context));
        context.Terminal.Result(new { runs, file = path }, $"{Terminal.Counted(runs, "run")} written to {path}");
        return Exit.Done;
    }
}
