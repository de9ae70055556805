namespace TestStation.Station;

internal static class RecipeCommands
{
    public static Command Build(Cli cli)
    {
        Argument<string> which = new("part|file") { Description = "A part number, or a recipe file." };
        return new Command("recipe", "List, check and adapt recipes.")
        {
            cli.Define("list", "List the parts that have a recipe.", List),
            cli.Define(
                "check",
                "Refuse a recipe that is wrong; list what a right one assumes and leaves open.",
                call => Check(call.Terminal, call.Catalog.Load(call.Get(which))),
                which
            ),
            MuraLimitCommand.Build(cli),
            ImportInitCommand.Build(cli),
        };
    }

    private static int List(Call call)
    {
        var recipes = call.Catalog.All().ToList();
        call.Terminal.Result(
            new
            {
                recipes = recipes.Select(recipe => new
                {
                    recipe.Part,
                    recipe.Description,
                    recipe.Datasheet,
                }),
            },
            () =>
                call.Terminal.Table(
                    ["Part", "Module", "Datasheet"],
                    recipes.Select(recipe => new[] { recipe.Part, recipe.Description, recipe.Datasheet })
                )
        );
        return Exit.Done;
    }

    private static int Check(Terminal terminal, Recipe recipe)
    {
        var audit = RecipeAudit.Of(recipe);
        terminal.Result(
            new
            {
                recipe.Part,
                recipe.Hash,
                link = recipe.Link.Figures.Select(figure => new
                {
                    figure.Name,
                    figure.Value,
                    figure.Unit,
                    low = figure.Limit?.Min,
                    high = figure.Limit?.Max,
                    figure.Limit?.Basis.Source,
                }),
                assumptions = recipe.Assumptions.Select(assumption => new
                {
                    assumption.Key,
                    assumption.Reason,
                    assumption.Place,
                }),
                audit.Gaps,
                audit.Overlaps,
                audit.Warnings,
                audit.NotMeasured,
            },
            () =>
            {
                void Section(string title, IReadOnlyList<string> lines)
                {
                    terminal.Say($"\n{title}{(lines.Count == 0 ? ": none" : $" ({lines.Count})")}");
                    lines.ToList().ForEach(line => terminal.Say($"  {line}"));
                }
                terminal.Say(
                    $"{recipe.Part}: {recipe.Description}\nFrom {recipe.Datasheet}; read from {string.Join(", ", recipe.Files.Select(file => file.Name))}\n"
                );
                terminal.Table(
                    ["Link", "Works out at", "Datasheet", "Source"],
                    recipe.Link.Figures.Select(figure =>
                        new[]
                        {
                            figure.Name,
                            Figures.Show(figure.Value, figure.Unit),
                            figure.Limit is { Min: null, Max: null, Typical: double typical }
                                ? $"typically {Figures.Show(typical, figure.Unit)}"
                                : $"{figure.Limit}",
                            $"{figure.Limit?.Basis}",
                        }
                    )
                );
                Section(
                    "Assumptions",
                    [
                        .. recipe.Assumptions.Select(assumption =>
                            $"{assumption.Key}: {assumption.Reason} ({assumption.Place})"
                        ),
                    ]
                );
                Section("Gaps in the tables", audit.Gaps);
                Section("Overlaps in the tables", audit.Overlaps);
                Section("Warnings", audit.Warnings);
                terminal.Say(
                    $"\nIn the recipe, but not measured by its sequence: {(audit.NotMeasured.Count == 0 ? "none" : string.Join(", ", audit.NotMeasured))}\n"
                );
                terminal.Say(Verdict.Pass, "The recipe can be used.", "valid");
            }
        );
        return Exit.Done;
    }
}
