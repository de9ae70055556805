namespace TestStation.Station;

internal sealed class PluginsCommand()
    : PlainCommand("plugins", "List the plug-ins, and the steps, drivers and result sinks that can be named.")
{
    protected override int Run(CommandContext context)
    {
        var plugins = context.Service<PluginHost>();
        var inventory = plugins.Inventory();

        // Before a broken plug-in is refused, since whoever builds it again needs the folders.
        if (!context.Terminal.IsJson)
        {
            Show(context.Terminal, inventory);
        }

        plugins.RequireAllLoaded();
        context.Terminal.Result(inventory, () => { });
        return Exit.Done;
    }

    private static void Show(Terminal terminal, PluginInventory inventory)
    {
        (string Kind, IReadOnlyList<string> Names)[] rows =
        [
            ("Plug-ins", inventory.Plugins),
            ("Steps", inventory.Steps),
            ("Cameras", inventory.Cameras),
            ("Colour meters", inventory.ColorMeters),
            ("Profiles", inventory.Profiles),
            ("Result sinks", inventory.Sinks),
        ];
        terminal.SayEach(rows.Select(row => $"{row.Kind, -15}{string.Join(", ", row.Names.DefaultIfEmpty("none"))}"));
        terminal.Say();
        terminal.SayEach(inventory.Ignored.Select(file => $"Not a plug-in: {file}"));
        terminal.Say($"Plug-ins are read from {inventory.Folder}");
        terminal.Say($"Build one against the libraries in {inventory.Libraries}");
    }
}
