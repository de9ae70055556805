namespace TestStation.Sequencer;

/// <summary>
/// The steps that a sequence can use, by the name that a recipe has for each, such as <c>power-up</c>.
/// </summary>
internal sealed class StepTable
{
    private readonly Dictionary<string, Func<RunContext, StepPlan, IStep>> factories;

    public StepTable()
        : this(new(KeyComparer.Instance)) { }

    private StepTable(Dictionary<string, Func<RunContext, StepPlan, IStep>> factories)
    {
        this.factories = factories;
    }

    public IEnumerable<string> Names => factories.Keys;

    /// <exception cref="ArgumentException">The name is taken.</exception>
    public void Add(string name, Func<RunContext, StepPlan, IStep> create) => factories.Add(name, create);

    /// <summary>A copy in which another step runs under this name.</summary>
    public StepTable With(string name, Func<RunContext, StepPlan, IStep> create) =>
        new(
            new Dictionary<string, Func<RunContext, StepPlan, IStep>>(factories, KeyComparer.Instance)
            {
                [name] = create,
            }
        );

    public IStep Create(RunContext run, StepPlan plan)
    {
        if (!factories.TryGetValue(plan.Type, out var create))
        {
            throw new InputException(Specification.Names.NotKnown("step", plan.Type, Names));
        }

        return create(run, plan);
    }
}
