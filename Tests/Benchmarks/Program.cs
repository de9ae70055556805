using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using TestStation.Benchmarks;
using Job = BenchmarkDotNet.Jobs.Job;

switch (args)
{
    case ["exports", var measurements, .. var formats]:
        await WholeProcess.ExportsAsync(int.Parse(measurements), formats);
        break;
    case ["drain", var runs]:
        await WholeProcess.DrainAsync(int.Parse(runs));
        break;
    case ["soak", var units]:
        await Soak.RunAsync(int.Parse(units));
        break;
    case ["campaign", var faults, var kills, .. var rest]:
        var seed = rest is [var given] ? int.Parse(given) : 1;
        Environment.ExitCode = await CampaignReport.RunAsync(int.Parse(faults), int.Parse(kills), seed);
        break;
    case ["accuracy", var units, .. var rest]:
        AccuracyReport.Run(int.Parse(units), firstSeed: rest is [var first] ? int.Parse(first) : 1);
        break;

    case ["overhead"]:
        await Overhead.MeasureAsync();
        break;
    default:
        RunBenchmarkDotNet(args);
        break;
}

static void RunBenchmarkDotNet(string[] arguments)
{
    // Each case takes from a tenth of a second to seconds, so a few single runs say enough.
    var job = Job
        .Default.WithToolchain(new InProcessEmitToolchain(TimeSpan.FromMinutes(30), logOutput: false))
        .WithWarmupCount(1)
        .WithIterationCount(5)
        .WithInvocationCount(1)
        .WithUnrollFactor(1);
    var results = Path.Combine(AppContext.BaseDirectory, "results");
    var config = DefaultConfig.Instance.AddJob(job).WithArtifactsPath(results);
    BenchmarkSwitcher.FromAssembly(typeof(VisionBenchmarks).Assembly).Run(arguments, config);
}
