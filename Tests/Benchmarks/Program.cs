using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using TestStation.Benchmarks;
using Job = BenchmarkDotNet.Jobs.Job;

Func<Task>? measure = args switch
{
    ["exports", var measurements, .. var formats] => () => WholeProcess.ExportsAsync(int.Parse(measurements), formats),
    ["drain", var runs] => () => WholeProcess.DrainAsync(int.Parse(runs)),
    ["soak", var units] => () => Endurance.SoakAsync(int.Parse(units)),
    ["campaign", var faults, var kills, .. var seed] => () =>
        Endurance.CampaignAsync(int.Parse(faults), int.Parse(kills), seed is [var given] ? int.Parse(given) : 1),
    ["overhead"] => Overhead.MeasureAsync,
    _ => null,
};
if (measure is not null)
{
    await measure();
    return;
}

// Each case takes from a tenth of a second to seconds, so a few single runs say enough.
var job = Job
    .Default.WithToolchain(new InProcessEmitToolchain(TimeSpan.FromMinutes(30), logOutput: false))
    .WithWarmupCount(1)
    .WithIterationCount(5)
    .WithInvocationCount(1)
    .WithUnrollFactor(1);
BenchmarkSwitcher
    .FromAssembly(typeof(VisionBenchmarks).Assembly)
    .Run(args, DefaultConfig.Instance.AddJob(job).WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results")));
