using TestStation.Documents;
using TestStation.Sequencer;

namespace TestStation.Application;

/// <summary>The built-in result sinks: one for each export format, which writes a file a run into a folder.</summary>
internal sealed class ExportSinks(RunQueries runs) : IPlugin
{
    public void AddTo(Registry registry)
    {
        foreach (var format in RunFormat.All)
        {
            registry.AddResultSink(format.Name, options => new Sink(runs, format, options.Path("folder")));
        }
    }

    private sealed class Sink(RunQueries runs, RunFormat format, string folder) : IResultSink
    {
        public Task DeliverAsync(FinishedRun run, CancellationToken cancel)
        {
            var file = Path.Combine(folder, $"{ReportFolder.Stem(run.Serial, run.Id)}.{format.Extension}");
            Draft.Save(OutputPaths.ForFile(file), stream => format.Write([runs.Get(run.Id)], stream));
            return Task.CompletedTask;
        }
    }
}
