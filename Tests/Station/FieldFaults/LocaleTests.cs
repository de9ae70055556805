using System.Text.Json.Nodes;

namespace TestStation.Station.Tests;

[Platform("Linux")]
public class LocaleTests : StationFixture
{
    /// <summary>German has a decimal comma, and in Turkish the lower case of I is not i.</summary>
    private static readonly string[] Locales = ["C", "de_DE.UTF-8", "tr_TR.UTF-8", "zh_CN.UTF-8"];

    [Test]
    public async Task Results_are_the_same_in_any_locale()
    {
        var runs = await Task.WhenAll(Locales.Select(RunInLocaleAsync));

        var findings = runs.Select(run => $"{run["violations"]}{run["measurements"]}");
        Assert.That(findings.Distinct().Single(), Does.Match(@"Supply current is \d+(\.\d+)? mA"));
    }

    private async Task<JsonNode> RunInLocaleAsync(string locale)
    {
        var line = $"run --recipe {Parts.Small} --serial SN1 --simulate --fault HIGH-CURRENT --json --data";
        string[] command = ["env", $"LC_ALL={locale}", "dotnet", Command.Program, .. Command.Line(line, Data.Root)];

        // The module fails, and its exit code must not be taken for the tool's failure.
        var output = await Tool.RunAsync("sh", ["-c", "\"$@\" || true", "sh", .. command]);
        return JsonNode.Parse(output)!;
    }
}
