using TestStation.Records;
using TestStation.Sequencer;

namespace TestStation.Station.Tests;

/// <summary>A station in this process, whose registry a test adds to as a plug-in would.</summary>
public abstract class PluginFixture
{
    /// <summary>An entry for <see cref="Heat"/> that a glass of 30 °C passes.</summary>
    private protected const string HeatEntry =
        "{ step: heat, with: { time: 5 ms }, limits: { glass: { max: 40 °C, assumed: Ours. } } }";

    private protected static StepSignature Heat { get; } =
        new("heat")
        {
            Measures = [new Measurand("glass", "Glass temperature", "°C")],
            Options = new Dictionary<string, string?> { ["time"] = "s" },
            Needs = [StepKind.PowerUp],
        };

    private protected Scratch Folder { get; private set; } = null!;

    private protected StationUnderTest Station { get; private set; } = null!;

    private protected Registry Registry => Station.Get<PluginHost>().Registry;

    [SetUp]
    public void Start()
    {
        Folder = new Scratch();
        Station = new StationUnderTest(Folder["data"]);
    }

    [TearDown]
    public void Stop()
    {
        Station.Dispose();
        Folder.Dispose();
    }

    /// <summary>With the same records, and a registry that has only the built-in parts.</summary>
    private protected void Restart(string settings = "{}")
    {
        Station.Dispose();
        Station = new StationUnderTest(Folder["data"], SettingsFile.Load(Folder.Write("settings.json", settings)));
    }

    private protected void AddStep(StepSignature signature, Action<PluginStepContext> run) =>
        Registry.AddStep(signature, step =>
        {
            run(step);
            return Task.CompletedTask;
        });

    private protected void AddHeat(double glass = 30) => AddStep(Heat, step => step.Set("glass", glass));

    /// <summary>A recipe that powers the module and then has these entries, from line 5 of <c>own.yaml</c>.</summary>
    private protected Recipe RecipeWith(params string[] entries)
    {
        string[] sequence = ["step: safe-state", "step: power-up", .. entries];
        var yaml =
            $"include: {Parts.Small}.yaml\nsequence:\n{string.Concat(sequence.Select(entry => $"  - {entry}\n"))}";
        return Station.Get<RecipeCatalog>().Load(Folder.Write("own.yaml", yaml));
    }

    private protected Task<TestedModule> TestAsync(Recipe recipe, string? lot = null)
    {
        var request = StationUnderTest.Request(recipe, "SN1") with { Order = new RunOrder("SN1", lot) };
        return Station.Get<TestModule>().RunAsync(Station.Nest, request, Actor.Local());
    }

    /// <returns>Why the run was refused, which must be before it is on record, and so before power.</returns>
    private protected async Task<string> RefusalOfRunAsync(Recipe recipe, string? lot = null)
    {
        var refusal = await Assert.ThrowsAsync<InputException>(() => TestAsync(recipe, lot));
        Assert.That(Station.Get<RunQueries>().List(new RunFilter()), Is.Empty);
        return refusal!.Message;
    }
}
