namespace TestStation.Station;

internal sealed class PatternsCommand : PlainCommand
{
    private readonly Option<string> recipeName = CommonOptions.Recipe();
    private readonly Option<string> write = Text("--write", "Where to put the pictures.", "folder");

    public PatternsCommand()
        : base("patterns", "Write each picture that a recipe shows the camera, as a PNG of the panel's size.")
    {
        write.Required = true;
        Takes(recipeName, write);
    }

    protected override int Run(CommandContext context)
    {
        var patterns = PatternFiles.Write(context.Recipe(recipeName), context.Get(write)!);
        context.Terminal.Result(new { patterns = patterns.Select(ToJson) }, () =>
            context.Terminal.Table(["Pattern", "Exposure", "Looks for", "File"], patterns, CellsOf)
        );
        return Exit.Done;
    }

    private static object ToJson(WrittenPattern pattern) =>
        new
        {
            pattern.Plan.Name,
            pattern.File,
            pattern.Plan.Exposure,
            looksFor = ChecksOn(pattern.Plan),
        };

    private static string[] CellsOf(WrittenPattern pattern) =>
        [
            pattern.Plan.Name,
            $"{pattern.Plan.Exposure} × white",
            string.Join(", ", ChecksOn(pattern.Plan)),
            pattern.File,
        ];

    private static IEnumerable<string> ChecksOn(PatternPlan plan) => plan.LooksFor.Select(Names.Name);
}
