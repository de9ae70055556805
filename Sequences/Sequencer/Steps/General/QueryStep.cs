namespace TestStation.Sequencer;

/// <summary>Sends the recipe's own query to an instrument, and takes the answer as a number.</summary>
internal sealed class QueryStep(RunContext run, string name, QueryPlan query) : IStep
{
    public IReadOnlyList<Measurement> Declares { get; } = [Declare.Limited(name, Message.Term(name), query.Limit)];

    public async Task RunAsync(StepContext step)
    {
        await run.IdentifyAsync(query.Instrument, step.Cancel);
        var session = run.Rig.Bench.Session(query.Instrument);
        var value = await session.QueryNumberAsync(query.Command, query.Limit.Unit, step.Cancel);
        step.Set(name, value);
    }
}
