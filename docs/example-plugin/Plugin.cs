using TestStation.Sequencer;
using TestStation.Specification;
using TestStation.Visa;

namespace ExamplePlugin;

public sealed class Plugin : IPlugin
{
    public void AddTo(Registry registry)
    {
        registry.AddStep(DriftStep.Signature, DriftStep.RunAsync);
        registry.AddColorMeter("LM-100", new ScpiOptions(), session => new Lm100(session));
        registry.AddResultSink("logbook", options => new Logbook(options.Path("file")));
    }
}

/// <summary>Appends a line for each run.</summary>
internal sealed class Logbook(string file) : IResultSink
{
    public Task DeliverAsync(FinishedRun run, CancellationToken cancel)
    {
        var bench = run.Simulated ? "simulated" : "real";
        var line = $"{run.StartedAt:u}\t{run.Serial}\t{run.Part}\t{run.Purpose}\t{bench}\t{run.Result.Verdict.Name()}";
        return File.AppendAllLinesAsync(file, [line], cancel);
    }
}
