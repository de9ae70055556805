namespace TestStation.Station;

internal sealed class RecipeListCommand() : PlainCommand("list", "List the parts that have a recipe.")
{
    protected override int Run(CommandContext context)
    {
        var recipes = context.Service<RecipeCatalog>().All().ToList();
        context.Terminal.Result(new { recipes = recipes.Select(ToJson) }, () =>
            context.Terminal.Table(["Part", "Module", "Datasheet"], recipes, CellsOf)
        );
        return Exit.Done;
    }

    private static object ToJson(Recipe recipe) =>
        new
        {
            recipe.Part,
            recipe.Description,
            recipe.Datasheet,
        };

    private static string[] CellsOf(Recipe recipe) => [recipe.Part, recipe.Description, recipe.Datasheet];
}
