namespace TestStation.Station;

internal sealed class InitCommand : PlainCommand
{
    private readonly Argument<string?> folder = OptionalWord("folder", "Where to write them; by default, here.", ".");

    public InitCommand()
        : base("init", "Write settings and recipes to edit. No file is overwritten.")
    {
        Takes(folder);
    }

    protected override int Run(CommandContext context)
    {
        var files = StarterFiles.WriteTo(context.Get(folder)!);
        context.Terminal.Result(new { files.Written, files.Kept }, () => Show(context.Terminal, files));
        return Exit.Done;
    }

    private static void Show(Terminal terminal, StarterFiles files)
    {
        terminal.SayEach(files.Written.Select(file => $"Written: {file}"));
        terminal.SayEach(files.Kept.Select(file => $"Left as it is: {file}"));
        terminal.Say();
        terminal.Say(
            "Commands that are run in that folder use these. "
                + "Name your instruments in appsettings.json, then run 'teststation doctor'."
        );
    }
}
