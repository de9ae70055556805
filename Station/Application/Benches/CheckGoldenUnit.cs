using TestStation.Sequencer;

namespace TestStation.Application;

/// <param name="Drifts">Empty where the bench spoilt the run.</param>
internal sealed record GoldenCheck(TestedModule Tested, IReadOnlyList<Drift> Drifts)
{
    public bool IsSpoilt => Tested.Verdict >= Verdict.Error;

    public bool Holds => !IsSpoilt && Drifts.All(drift => drift.Holds);

    /// <summary>Identities and answers are left out for as long as they agree.</summary>
    public IEnumerable<Drift> WorthShowing => Drifts.Where(drift => drift.Allowed > 0 || !drift.Holds);
}

/// <summary>Catches a drifting bench with a module that is kept for the purpose. Its runs are the record of that.</summary>
internal sealed class CheckGoldenUnit(Databases databases, RunRecorder recorder)
{
    public StoredRun? FindReference(string part, bool simulated) =>
        databases.Existing.Runs.Golden(part, simulated).Reference;

    public StoredRun GetReference(string part, bool simulated) =>
        FindReference(part, simulated)
        ?? throw new InputException(
            new Message(
                "setup.no-golden-unit",
                $"{part} has no golden unit yet; choose one with 'teststation golden set'"
            )
        );

    /// <summary>Tests a module. If it passes, its readings are the reference from now on.</summary>
    public Task<TestedModule> SetAsync(Nest nest, Recipe recipe, string serial, IOperatorDialog person, Actor actor)
    {
        actor.Require(Right.ServiceStation);
        return TestAsync(nest, recipe, new RunOrder(serial, Purpose: Purpose.GoldenReference), person, actor);
    }

    /// <summary>Tests the golden unit again, and compares.</summary>
    public async Task<GoldenCheck> CheckAsync(Nest nest, Recipe recipe, IOperatorDialog person, Actor actor)
    {
        actor.Require(Right.ServiceStation);
        var reference = GetReference(recipe.Part, nest.IsSimulated);
        var order = new RunOrder(reference.Summary.Serial, Purpose: Purpose.GoldenCheck);
        var tested = await TestAsync(nest, recipe, order, person, actor);
        var drifts = tested.Verdict >= Verdict.Error ? [] : GoldenUnit.Compare(reference.Result, tested.Run.Result);
        return new GoldenCheck(tested, drifts);
    }

    private Task<TestedModule> TestAsync(Nest nest, Recipe recipe, RunOrder order, IOperatorDialog person, Actor actor)
    {
        var request = new TestRequest(recipe, order with { Operator = actor.Name }, person);
        return nest.ServiceAsync(recipe, stop => recorder.RunAsync(nest.Bench, request, beforePower: _ => { }, stop));
    }
}
