using TestStation.Records;

namespace TestStation.Station.Tests;

/// <summary>A lot is finished under the recipe that it was opened with, whatever has become of the file.</summary>
[Parallelizable(ParallelScope.Children)]
public class LotRecipeTests : StationFixture
{
    private const string Quick =
        $"include: {Parts.Small}.yaml\nsequence: [{{ step: safe-state }}, {{ step: power-up }}]\n";

    [TestCase($"include: {Parts.Small}.yaml\n", "another version of the recipe")]
    [TestCase("sequence: [", "is now unusable")]
    [TestCase(null, "is now unusable")]
    public async Task The_file_has_changed_is_invalid_or_is_gone(string? textNow, string warning)
    {
        var file = Data.Write("own.yaml", Quick);
        var lot = OpenWith(file);
        Replace(file, textNow);

        var run = await RunInLotAsync(file);

        Assert.That(run.ExitCode, Is.Zero, run.Error);
        Assert.That(run["recipeHash"], Is.EqualTo(lot.Recipe.Hash));
        Assert.That(run.Error, Does.Contain(warning));
        Assert.That(Database.Lots.Get("L1").Tested, Is.EqualTo(1));
    }

    [TestCase("sequence: [")]
    [TestCase(null)]
    public async Task The_plants_own_part_is_named_and_its_file_is_invalid_or_gone(string? textNow)
    {
        var file = Data.Write("recipes/OWN1.yaml", $"{Quick}part: OWN1\n");
        var settings = Data.Write("plant.json", """{ "recipes": "recipes" }""");
        var lot = OpenWith(file);
        Replace(file, textNow);

        var run = await RunInLotAsync("own1", "--config", settings);

        Assert.That(run.ExitCode, Is.Zero, run.Error);
        Assert.That(run["recipeHash"], Is.EqualTo(lot.Recipe.Hash));
    }

    [TestCase(Parts.Bare, $"is of {Parts.Small}, not {Parts.Bare}")]
    [TestCase("KD020QVRMA082", "did you mean")]
    [TestCase("other.yaml", "no such file")]
    public async Task Another_recipe_is_refused_and_not_taken_for_the_lots(string recipe, string cause)
    {
        OpenWith(Data.Write("own.yaml", Quick));

        var run = await RunInLotAsync(recipe);

        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run["error"], Does.Contain(cause));
        Assert.That(Database.Runs.List(), Is.Empty);
    }

    private static void Replace(string file, string? text)
    {
        File.Delete(file);
        if (text is not null)
        {
            File.WriteAllText(file, text);
        }
    }

    private Lot OpenWith(string file) =>
        Database.Lots.Open(new LotOrder("L1", 2, Simulated: true), new RecipeCatalog().Load(file));

    private Task<Outcome> RunInLotAsync(string recipe, params string[] more) =>
        RunJsonAsync("run --serial SN1 --lot L1 --simulate --recipe", [recipe, .. more]);
}
