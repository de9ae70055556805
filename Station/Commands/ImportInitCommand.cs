namespace TestStation.Station;

internal static class ImportInitCommand
{
    public static Command Build(Cli cli)
    {
        Argument<string> file = new("table")
        {
            Description = "The vendor's init code: SSD2828, WriteComm, MediaTek, Rockchip or mipi-dbi.",
        };
        var recipeOption = Options.Recipe(required: false);
        Option<string> write = new("--write")
        {
            Description = "With --recipe: write a recipe that is that one with this init code.",
            HelpName = "file",
        };
        return cli.Define(
            "import-init",
            "Check a vendor's init table and turn it into a recipe's commands.",
            call =>
            {
                if (call.Get(write) is null != call.Get(recipeOption) is null)
                {
                    throw new InputException("--write and --recipe go together");
                }
                var table = InitTable.Read(call.Get(file));
                static string Hex(PanelCommand command) => BitConverter.ToString(command.Bytes).Replace('-', ' ');
                var yaml =
                    $"controller:\n  init:\n    source: {RecipeOverlay.Quoted(Path.GetFileName(call.Get(file)))}\n    assumed: ~\n    commands:\n"
                    + string.Join(
                        '\n',
                        table.Commands.Select(command =>
                            $"      - {{ send: \"{Hex(command)}\"{(command.Wait.Ticks > 0 ? $", wait: {command.Wait.TotalMilliseconds} ms" : "")} }}"
                        )
                    );
                var written = call.Get(write) is { } name
                    ? RecipeOverlay.Write(name, call.Recipe(recipeOption), yaml)
                    : null;
                call.Terminal.Result(
                    new
                    {
                        table.Format,
                        commands = table.Commands.Select(command => new
                        {
                            send = Hex(command),
                            waitMs = command.Wait.TotalMilliseconds,
                        }),
                        table.Warnings,
                        recipe = written,
                    },
                    () =>
                        call.Terminal.Say(
                            written is null
                                ? yaml
                                : $"Read {table.Commands.Count} commands ({table.Format}) and wrote {written}; use it with --recipe."
                        )
                );
                foreach (var warning in table.Warnings)
                {
                    call.Terminal.Warn($"{call.Get(file)}: {warning}");
                }
                return Exit.Done;
            },
            file,
            recipeOption,
            write
        );
    }
}
