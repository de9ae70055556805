using TestStation.Sequencer;

namespace TestStation.Application;

/// <summary>Hands each stored run to the sinks that the settings name. One that fails is reported, and not tried again.</summary>
internal sealed class ResultSinks(PluginHost plugins, IOptions<Settings> settings, TimeProvider time, ILogger log)
{
    /// <summary>The operator waits for the verdict meanwhile.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Lock creating = new();
    private List<NamedSink>? sinks;

    private List<NamedSink> Sinks
    {
        get
        {
            lock (creating)
            {
                return sinks ??= [.. settings.Value.Sinks.Select(given => Create(given.Key, given.Value))];
            }
        }
    }

    /// <exception cref="InputException">The settings name a sink that is not there, or give it wrong options.</exception>
    public void RequireUsable() => _ = Sinks;

    /// <returns>Why each sink that failed did.</returns>
    public async Task<IEnumerable<Message>> DeliverAsync(StoredRun run)
    {
        var troubles = await Task.WhenAll(Sinks.Select(sink => TryDeliverAsync(sink, ForSinks(run))));
        return troubles.OfType<Message>();
    }

    private static FinishedRun ForSinks(StoredRun run) =>
        new()
        {
            Id = run.Summary.Id,
            Serial = run.Summary.Serial,
            Part = run.Summary.Part,
            Lot = run.Summary.Lot,
            Station = run.Summary.Station,
            Operator = run.Summary.Operator,
            Purpose = run.Summary.Purpose.Name(),
            Simulated = run.Summary.Simulated,
            StartedAt = run.Summary.StartedAt,
            Result = run.Result,
        };

    private NamedSink Create(string name, Dictionary<string, string>? given)
    {
        var known = plugins.Registry.Sinks;
        if (!known.TryGetValue(name, out var create))
        {
            throw SettingsCheck.Refusal(settings.Value, "sinks", Names.NotKnown("sink", name, known.Keys));
        }

        try
        {
            var options = new SinkOptions(given ?? [], settings.Value.Folder);
            var sink = create(options);
            options.RefuseUnasked();
            return new NamedSink(name, sink);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            throw SettingsCheck.Refusal(settings.Value, $"sinks.{name}", e.GetReason());
        }
    }

    private async Task<Message?> TryDeliverAsync(NamedSink named, FinishedRun run)
    {
        using var deadline = new CancellationTokenSource(Patience, time);
        var cancel = deadline.Token;
        try
        {
            // On another thread, since a sink may block without looking at its token.
            await Task.Run(() => named.Sink.DeliverAsync(run, cancel), cancel).WaitAsync(cancel);
            return null;
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            var cause = cancel.IsCancellationRequested
                ? new Message("plugin.sink-slow", $"it did not finish within {Patience.TotalSeconds} s")
                : e.GetReason();
            log.Warning("Run {Run} did not reach the sink {Sink}: {Cause}", run.Id, named.Name, cause.English);
            return new Message(
                "plugin.sink-failed",
                $"The run is stored, but did not reach the sink '{named.Name}': {cause}"
            );
        }
    }

    private sealed record NamedSink(string Name, IResultSink Sink);
}
