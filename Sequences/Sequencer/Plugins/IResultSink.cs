namespace TestStation.Sequencer;

/// <summary>Is handed each run once it is stored. Whatever it does or throws, the verdict stays as it is.</summary>
public interface IResultSink
{
    /// <param name="cancel">Ends when the line can wait no longer.</param>
    Task DeliverAsync(FinishedRun run, CancellationToken cancel);
}

/// <summary>A run as the station stored it, before any review.</summary>
public sealed record FinishedRun
{
    public required Guid Id { get; init; }

    public required string Serial { get; init; }

    public required string Part { get; init; }

    public required string? Lot { get; init; }

    public required string Station { get; init; }

    public required string? Operator { get; init; }

    /// <summary>As in the JSON of a run: <c>production</c>, <c>audit</c>, <c>golden-check</c> and so on.</summary>
    public required string Purpose { get; init; }

    public required bool Simulated { get; init; }

    public required DateTimeOffset StartedAt { get; init; }

    public required RunResult Result { get; init; }
}
