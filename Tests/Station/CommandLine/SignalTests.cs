using System.Diagnostics;
using System.Text.Json.Nodes;

namespace TestStation.Station.Tests;

/// <summary>A station and a bench in processes of their own, as on a line.</summary>
[Platform("Linux")]
public class SignalTests
{
    private const string BothOn = "1,1";
    private const string BothOff = "0,0";

    private Scratch data = null!;
    private Process bench = null!;
    private string supply = null!;

    [OneTimeSetUp]
    public async Task StartBench()
    {
        data = new Scratch();
        bench = Command.Start("simulate", "--recipe", Parts.Small, "--write-config", data["bench.json"]);
        var announcement = await bench.StandardOutput.ReadLineAsync();
        supply = $"{JsonNode.Parse(announcement!)!["instruments"]!["supply"]}";
    }

    [OneTimeTearDown]
    public async Task StopBench()
    {
        await Command.SignalAsync(bench, "TERM");
        bench.Dispose();
        data.Dispose();
    }

    [TestCase("TERM")]
    [TestCase("HUP")]
    public async Task A_signal_switches_off_and_stores_the_run_as_aborted(string signal)
    {
        using var run = await StartPoweredAsync(serial: signal);

        await Command.SignalAsync(run, signal);

        var result = JsonNode.Parse(await run.StandardOutput.ReadToEndAsync())!;
        Assert.That(run.ExitCode, Is.EqualTo(3));
        Assert.That($"{result["verdict"]}", Is.EqualTo("aborted"));
        Assert.That(await ReadOutputsAsync(), Is.EqualTo(BothOff));
    }

    [Test]
    public async Task After_a_kill_the_run_is_on_record_and_the_next_one_starts_from_a_safe_bench()
    {
        using var run = await StartPoweredAsync("KILLED");
        await Command.SignalAsync(run, "KILL");
        Assert.That(await ReadOutputsAsync(), Is.EqualTo(BothOn));

        var next = await Command.RunAsync(RunArguments(Parts.Small, "KILLED"));
        Assert.That(next["verdict"], Is.EqualTo("pass"));

        var listing = await Command.RunAsync("runs", "--serial", "KILLED", "--data", data.Root, "--json");
        var verdicts = listing.Items("runs").Select(listed => $"{listed["verdict"]}");
        Assert.That(verdicts, Is.EqualTo(new[] { "aborted", "pass" }));
    }

    private string[] RunArguments(string recipe, string serial) =>
        ["run", "--recipe", recipe, "--serial", serial, "--config", data["bench.json"], "--data", data.Root, "--json"];

    private async Task<string> ReadOutputsAsync()
    {
        var reply = await Command.RunAsync("visa", "query", supply, "OUTP? (@1,2)");
        return reply.Output.Trim();
    }

    private async Task<Process> StartPoweredAsync(string serial)
    {
        var recipe = data.Write("soaking.yaml", Parts.Soaking().Files[0].Text);
        var run = Command.Start(RunArguments(recipe, serial));
        while (await ReadOutputsAsync() != BothOn)
        {
            Assert.That(run.HasExited, Is.False);
            await Task.Delay(50);
        }

        return run;
    }
}
