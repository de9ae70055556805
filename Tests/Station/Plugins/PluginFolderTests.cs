using System.Reflection;
using System.Reflection.Emit;
using System.Text.Json;
using TestStation.Sequencer;
using TestStation.Simulator;

namespace TestStation.Station.Tests;

/// <summary>What the commands make of a <c>plugins</c> folder that holds something other than a sound plug-in.</summary>
public class PluginFolderTests
{
    private Scratch folder = null!;
    private SimulatedBench simulator = null!;

    [SetUp]
    public void SetUpBench()
    {
        folder = new Scratch();
        simulator = Simulation.Start(Parts.Recipe(), TimeProvider.System);
        folder.Write("settings.json", JsonSerializer.Serialize(new { bench = simulator.Settings }, JsonFile.Options));
    }

    [TearDown]
    public void SwitchBenchOff()
    {
        simulator.Dispose();
        folder.Dispose();
    }

    [TestCase("throwing", "no licence")]
    [TestCase("cut short", "damaged")]
    [TestCase("zeroed", "damaged")]
    [TestCase("empty", "damaged")]
    public async Task A_broken_plug_in_refuses_runs_by_its_file_and_does_not_keep_power_on(string how, string cause)
    {
        var file = folder.Write("plugins/Broken.dll", BrokenPlugin(how));
        await SwitchSupplyOnAsync();

        var run = await RunAsync("run", "--recipe", Parts.Small, "--serial", "SN1");
        var listed = await RunAsync("plugins");
        var safe = await RunAsync("safe");

        Assert.That(run.ExitCode, Is.EqualTo(Exit.BadInput));
        Assert.That(run.Error, Does.Contain(file).And.Contain(cause));
        Assert.That(listed.ExitCode, Is.EqualTo(Exit.BadInput));
        Assert.That(listed.Output, Does.Contain("Build one against the libraries in "));
        Assert.That(safe.ExitCode, Is.Zero, safe.Error);
        Assert.That(simulator.AnyOutputOn, Is.False);
    }

    [Test]
    public async Task A_folder_that_the_settings_name_must_be_there()
    {
        folder.Write("settings.json", """{ "plugins": "gone" }""");

        var run = await RunAsync("run", "--recipe", Parts.Small, "--serial", "SN1", "--simulate");

        Assert.That(run.ExitCode, Is.EqualTo(Exit.BadInput));
        Assert.That(run.Error, Does.Contain(folder["gone"]));
    }

    [Test]
    public async Task An_unrelated_folder_does_no_harm()
    {
        folder.Write("plugins/notes.txt", "Another program's.");
        folder.Write("plugins/editor/index.js", "export default {};");
        folder.Write("plugins/Library.dll", File.ReadAllBytes(typeof(Assert).Assembly.Location));
        folder.Write("plugins/Ours.dll", File.ReadAllBytes(typeof(PluginHost).Assembly.Location));

        var listed = await RunAsync("plugins", "--json");
        var run = await RunAsync("run", "--recipe", Parts.Small, "--serial", "SN1", "--simulate");

        Assert.That(listed.Json["plugins"]!.AsArray(), Is.Empty);
        Assert.That(listed.Json["ignored"]!.AsArray(), Has.Count.EqualTo(2));
        Assert.That(run.ExitCode, Is.Zero, run.Error);
    }

    [TestCase("""{ "Logging": {}, "Plugins": "modules" }""")]
    [TestCase("""{ "Plugins": ["spelling", "git"] }""")]
    [TestCase("""{ "Plugins": { "Path": "modules" }, "Sinks": ["console"] }""")]
    public async Task Another_programs_settings_in_the_working_folder_do_no_harm(string settings)
    {
        folder.Write("appsettings.json", settings);

        // The working folder is the whole process's, so this takes one of its own.
        var listed = await new Shell(folder).RunAsync(folder.Root, "dotnet", typeof(Cli).Assembly.Location, "plugins");

        Assert.That(listed.ExitCode, Is.Zero, listed.Error);
    }

    private static byte[] BrokenPlugin(string how)
    {
        var whole = ThrowingPlugin();
        return how switch
        {
            "cut short" => whole[..(whole.Length / 3)],
            "zeroed" => new byte[whole.Length],
            "empty" => [],
            _ => whole,
        };
    }

    /// <summary>An assembly whose one plug-in throws when it is asked for its parts.</summary>
    private static byte[] ThrowingPlugin()
    {
        var assembly = new PersistedAssemblyBuilder(new AssemblyName("Broken"), typeof(object).Assembly);
        var type = assembly.DefineDynamicModule("Broken").DefineType("Plugin", TypeAttributes.Public);
        type.AddInterfaceImplementation(typeof(IPlugin));

        var attributes = MethodAttributes.Public | MethodAttributes.Virtual;
        var code = type.DefineMethod(nameof(IPlugin.AddTo), attributes, typeof(void), [typeof(Registry)])
            .GetILGenerator();
        code.Emit(OpCodes.Ldstr, "no licence");
        code.Emit(OpCodes.Newobj, typeof(InvalidOperationException).GetConstructor([typeof(string)])!);
        code.Emit(OpCodes.Throw);
        type.CreateType();

        using var image = new MemoryStream();
        assembly.Save(image);
        return image.ToArray();
    }

    private async Task SwitchSupplyOnAsync()
    {
        using var bench = Benches.Open(simulator.Settings, TimeProvider.System);
        await bench.Supply.SwitchAsync(channel: 1, on: true, CancellationToken.None);
        Assert.That(simulator.AnyOutputOn, Is.True);
    }

    private Task<Outcome> RunAsync(params string[] arguments) =>
        Command.RunAsync([.. arguments, "--config", folder["settings.json"], "--data", folder["data"]]);
}
