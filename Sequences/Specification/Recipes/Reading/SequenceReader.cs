namespace TestStation.Specification;

/// <summary>
/// Reads a list of steps, and checks that their order can neither harm the module nor measure nothing.
/// </summary>
internal sealed class SequenceReader
{
    private const string AfterKey = "after";

    private readonly bool hasTouch;
    private readonly Func<IReadOnlyList<StepSignature>> pluginSteps;
    private readonly List<Node> unplacedExtras;
    private readonly HashSet<StepKind> kindsSoFar = [];
    private readonly HashSet<string> namesSoFar = new(KeyComparer.Instance);

    private SequenceReader(Node? extraSteps, bool hasTouch, Func<IReadOnlyList<StepSignature>> pluginSteps)
    {
        this.hasTouch = hasTouch;
        this.pluginSteps = pluginSteps;
        unplacedExtras = [.. extraSteps?.List() ?? []];
    }

    /// <param name="extraSteps">Steps to put into the sequence, each after the one that it names.</param>
    public static IReadOnlyList<StepPlan> Read(
        Node sequence,
        Node? extraSteps,
        bool hasTouch,
        Func<IReadOnlyList<StepSignature>> pluginSteps
    )
    {
        var reader = new SequenceReader(extraSteps, hasTouch, pluginSteps);
        var plans = reader.ReadList(sequence);
        reader.CheckExtrasPlaced();
        return plans;
    }

    private List<StepPlan> ReadList(Node list)
    {
        List<StepPlan> plans = [];
        foreach (var node in list.List())
        {
            AddStep(plans, node, moreKeys: []);
        }

        list.Require(plans.Count > 0, SequenceRefusals.NoSteps);
        return plans;
    }

    /// <summary>Adds the step, and then the extra steps that follow it.</summary>
    private void AddStep(List<StepPlan> plans, Node node, IReadOnlyList<string> moreKeys)
    {
        var plan = StepReader.Read(node, moreKeys, pluginSteps);
        if (StepSyntax.Of(plan.Kind).IsForTouch && !hasTouch)
        {
            return;
        }

        CheckPlace(plan, node);
        namesSoFar.Add(plan.Name);
        kindsSoFar.Add(plan.Kind);
        if (plan.Kind == StepKind.Group)
        {
            plan = plan with { Steps = ReadList(node["steps"]) };
        }

        plans.Add(plan);
        foreach (var extra in TakeExtrasAfter(plan.Name))
        {
            AddStep(plans, extra, moreKeys: [AfterKey]);
        }
    }

    private void CheckPlace(StepPlan plan, Node node)
    {
        node.Require(!namesSoFar.Contains(plan.Name), SequenceRefusals.RepeatedName(plan.Name));
        foreach (var needed in NeedsOf(plan, node))
        {
            node.Require(kindsSoFar.Contains(needed), SequenceRefusals.OutOfOrder(plan.Type, needed));
        }
    }

    private IEnumerable<StepKind> NeedsOf(StepPlan plan, Node node)
    {
        var needs = StepSyntax.Of(plan.Kind).Needs;
        var hasSignature = plan.Plugin is not null && !node.IsStored;
        return hasSignature ? needs.Concat(plan.Plugin!.Match(pluginSteps()).Needs) : needs;
    }

    private List<Node> TakeExtrasAfter(string name)
    {
        var following = unplacedExtras.FindAll(extra => KeyComparer.Instance.Equals(extra[AfterKey].Text(), name));
        unplacedExtras.RemoveAll(following.Contains);
        return following;
    }

    private void CheckExtrasPlaced()
    {
        foreach (var extra in unplacedExtras)
        {
            var after = extra[AfterKey];
            after.Refuse(Names.NotKnown("step", after.Text(), namesSoFar));
        }
    }
}
