using System.Diagnostics;
using System.Text.Json.Nodes;

namespace TestStation.Station.Tests;

/// <summary>A station and a bench in processes of their own, as on a line.</summary>
[Platform("Linux")]
public class SignalTests
{
    private Scratch data = null!;
    private Process bench = null!;
    private string supply = null!;

    private string[] Run =>
        ["run", "--recipe", Parts.Small, "--config", data["bench.json"], "--data", data.Root, "--json", "--serial"];

    [OneTimeSetUp]
    public async Task StartBench()
    {
        data = new Scratch();
        bench = Command.Start("simulate", "--recipe", Parts.Small, "--write-config", data["bench.json"]);
        supply = $"{JsonNode.Parse((await bench.StandardOutput.ReadLineAsync())!)!["instruments"]!["supply"]}";
    }

    [OneTimeTearDown]
    public async Task StopBench()
    {
        await Command.SignalAsync(bench, "TERM");
        bench.Dispose();
        data.Dispose();
    }

    private async Task<string> OutputsAsync() =>
        (await Command.RunAsync("visa", "query", supply, "OUTP? (@1,2)")).Output.Trim();

    private async Task<Process> StartPoweredAsync(string serial)
    {
        var slow = data.Write(
            "slow.yaml",
            $"include: {Parts.Small}.yaml\nextraSteps: [{{ after: backlight, step: wait, name: soak, time: 60 s }}]"
        );
        var run = Command.Start([.. Run.Select(word => word == Parts.Small ? slow : word), serial]);
        while (await OutputsAsync() != "1,1")
        {
            Assert.That(run.HasExited, Is.False);
            await Task.Delay(50);
        }
        return run;
    }

    [TestCase("TERM")]
    [TestCase("HUP")]
    public async Task A_signal_switches_off_and_stores_the_run_as_aborted(string signal)
    {
        using var run = await StartPoweredAsync(signal);
        await Command.SignalAsync(run, signal);
        Assert.That(
            (
                run.ExitCode,
                $"{JsonNode.Parse(await run.StandardOutput.ReadToEndAsync())!["verdict"]}",
                await OutputsAsync()
            ),
            Is.EqualTo((3, "aborted", "0,0"))
        );
    }

    [Test]
    public async Task After_a_kill_the_run_is_on_record_and_the_next_one_starts_from_a_safe_bench()
    {
        using var run = await StartPoweredAsync("KILLED");
        await Command.SignalAsync(run, "KILL");
        Assert.That(await OutputsAsync(), Is.EqualTo("1,1"));
        Assert.That((await Command.RunAsync([.. Run, "KILLED"]))["verdict"], Is.EqualTo("pass"));
        var runs = (await Command.RunAsync("runs", "--serial", "KILLED", "--data", data.Root, "--json")).Json[
            "runs"
        ]!.AsArray();
        Assert.That(runs.Select(listed => $"{listed!["verdict"]}"), Is.EqualTo(new[] { "aborted", "pass" }));
    }
}
