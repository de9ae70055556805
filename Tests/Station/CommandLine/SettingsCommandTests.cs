namespace TestStation.Station.Tests;

/// <summary>Where a plant's settings come from.</summary>
[Platform("Linux")]
public class SettingsCommandTests : StationFixture
{
    [Test]
    public async Task Init_writes_settings_and_recipes_that_work_and_overwrites_nothing()
    {
        await Command.RunAsync("init", Data["plant"]);
        var recipe = Data[$"plant/recipes/{Parts.Small}.yaml"];
        File.WriteAllText(recipe, File.ReadAllText(recipe).Replace("max: 12 mA", "max: 11 mA"));

        var secondInit = await Command.RunAsync("init", Data["plant"], "--json");
        Assert.That(secondInit.Items("written"), Is.Empty);

        var line = $"run --recipe {Parts.Small} --serial SN1 --simulate --fault high-current --json --config";
        var run = await Command.RunAsync(Command.Line(line, Data["plant/appsettings.json"]));
        Assert.That(run["violations"], Does.Contain("at most 11 mA"));
        Assert.That(run["report"], Does.StartWith(Data["plant"]));
    }

    [TestCase("""{ "data": "own" }""", "own")]
    [TestCase("""{ "Logging": { "Console": {} } }""", "teststation-data")]
    public async Task Settings_in_the_working_folder_are_read_unless_they_are_another_programs(
        string settings,
        string folder
    )
    {
        Data.Write("plant/appsettings.json", settings);

        var output = await Tool.RunAsync("env", $"--chdir={Data["plant"]}", "dotnet", Command.Program, "runs");

        Assert.That(output, Does.Contain(Data[$"plant/{folder}"]));
    }
}
