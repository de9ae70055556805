namespace TestStation.Station.Tests;

public class PluginDocsTests
{
    [Test]
    public void Each_code_block_but_the_commands_is_a_file_of_the_example()
    {
        var blocks = PluginDocs.Blocks().Where(block => block.Language != "sh").ToList();

        Assert.That(
            blocks.Select(block => block.File),
            Is.EquivalentTo(new[] { "Plugin.cs", "DriftStep.cs", "Lm100.cs", "drift.yaml", "appsettings.json" })
        );
        foreach (var block in blocks)
        {
            var file = Path.Combine(PluginDocs.ExampleFolder, block.File);
            Assert.That(block.Text, Is.EqualTo(File.ReadAllText(file)), block.File);
        }
    }
}
