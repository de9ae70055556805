using TestStation.Documents;

namespace TestStation.Station;

internal static class InitCommand
{
    public static Command Build(Cli cli)
    {
        Argument<string> folder = new("folder")
        {
            Description = "Where to write them; by default, here.",
            DefaultValueFactory = _ => ".",
        };
        return cli.Define(
            "init",
            "Write settings and recipes to edit. No file is overwritten.",
            call =>
            {
                var (root, builtIn) = (
                    Places.ForFolder(call.Get(folder)),
                    Path.Combine(AppContext.BaseDirectory, "Recipes")
                );
                var files = Directory
                    .GetFiles(builtIn, "*.yaml", SearchOption.AllDirectories)
                    .Order(StringComparer.Ordinal)
                    .Select(file =>
                        (From: file, To: Path.Combine(root, "recipes", Path.GetRelativePath(builtIn, file)))
                    )
                    .Prepend(
                        (
                            From: Path.Combine(AppContext.BaseDirectory, "starter-settings.json"),
                            To: Path.Combine(root, "appsettings.json")
                        )
                    )
                    .ToLookup(file => Path.Exists(file.To));
                var (written, kept) = (
                    files[false].Select(file => Draft.Save(file.To, File.ReadAllText(file.From))).ToList(),
                    files[true].Select(file => file.To).ToList()
                );
                call.Terminal.Result(new { written, kept }, () =>
                    call.Terminal.Say(
                        string.Join(
                            '\n',
                            [
                                .. written.Select(file => $"Written: {file}"),
                                .. kept.Select(file => $"Left as it is: {file}"),
                                "",
                                "Commands that are run in that folder use these. Name your instruments in appsettings.json, then run 'teststation doctor'.",
                            ]
                        )
                    )
                );
                return Exit.Done;
            },
            folder
        );
    }
}
