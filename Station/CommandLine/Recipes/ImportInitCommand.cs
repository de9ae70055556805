namespace TestStation.Station;

internal sealed class ImportInitCommand : PlainCommand
{
    private readonly Argument<string> file = Word(
        "table",
        "The vendor's init code: SSD2828, WriteComm, MediaTek, Rockchip or mipi-dbi."
    );

    private readonly Option<string> recipeName = CommonOptions.Recipe(required: false);

    private readonly Option<string> write = Text(
        "--write",
        "With --recipe: write a recipe that is that one with this init code.",
        "file"
    );

    public ImportInitCommand()
        : base("import-init", "Check a vendor's init table and turn it into a recipe's commands.")
    {
        Takes(file, recipeName, write);
    }

    protected override int Run(CommandContext context)
    {
        var target = context.Get(write);
        if ((target is null) != (context.Get(recipeName) is null))
        {
            throw new InputException(new Message("cli.write-with-recipe", "--write and --recipe go together"));
        }

        var path = context.Get(file);
        var table = InitTable.Read(path);
        var yaml = AdaptRecipe.InitYaml(table, path);
        var written = target is null ? null : AdaptRecipe.WriteOverlay(target, context.Recipe(recipeName), yaml);

        var json = new
        {
            table.Format,
            commands = table.Commands.Select(ToJson),
            warnings = table.Cautions.InEnglish(),
            recipe = written,
        };
        var summary =
            $"Read {table.Commands.Count} commands ({table.Format}) and wrote {written}; use it with --recipe.";
        context.Terminal.Result(json, written is null ? yaml : summary);
        foreach (var caution in table.Cautions)
        {
            context.Terminal.Warn($"{path}: {caution}");
        }

        return Exit.Done;
    }

    private static object ToJson(PanelCommand command) =>
        new { send = AdaptRecipe.HexOf(command), waitMs = command.Wait.TotalMilliseconds };
}
