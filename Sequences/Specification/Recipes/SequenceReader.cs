namespace TestStation.Specification;

/// <summary>Reads a recipe's steps, and refuses an order that could harm the module or measure nothing.</summary>
internal static class SequenceReader
{
    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(15);
    private static readonly string[] Common = ["step", "name", "timeout", "retries", "retryOnFail", "stopOnFail"];

    private static readonly Dictionary<StepKind, string[]> OwnKeys = new()
    {
        [StepKind.Query] = ["instrument", "send", "unit", "limit"],
        [StepKind.Prompt] = ["check"],
        [StepKind.Wait] = ["time"],
        [StepKind.Group] = ["steps"],
    };

    private static readonly Dictionary<StepKind, StepKind[]> Needs = new()
    {
        [StepKind.PowerUp] = [StepKind.SafeState],
        [StepKind.Reset] = [StepKind.PowerUp],
        [StepKind.Identity] = [StepKind.Reset],
        [StepKind.Init] = [StepKind.Reset],
        [StepKind.SupplyCurrent] = [StepKind.Init],
        [StepKind.Backlight] = [StepKind.SafeState],
        [StepKind.Inspect] = [StepKind.Init, StepKind.Backlight],
        [StepKind.Photometry] = [StepKind.Inspect],
        [StepKind.WarmUp] = [StepKind.Init, StepKind.Backlight],
        [StepKind.ResponseTime] = [StepKind.Init, StepKind.Backlight],
        [StepKind.LogicLevels] = [StepKind.Init],
        [StepKind.TouchIdentity] = [StepKind.PowerUp],
        [StepKind.TouchPoints] = [StepKind.TouchIdentity, StepKind.Init],
        [StepKind.TouchCurrents] = [StepKind.TouchIdentity],
    };

    public static IReadOnlyList<StepPlan> Read(Node sequence, Node? extraSteps, bool hasTouch)
    {
        List<Node> extras = [.. extraSteps?.List() ?? []];
        HashSet<StepKind> done = [];
        HashSet<string> names = new(KeyComparer.Instance);

        List<StepPlan> ReadAll(IEnumerable<Node> nodes, params string[] moreKeys)
        {
            List<StepPlan> plans = [];
            foreach (var node in nodes)
            {
                var plan = Step(node, moreKeys);
                if (!hasTouch && plan.Kind is StepKind.TouchIdentity or StepKind.TouchPoints or StepKind.TouchCurrents)
                {
                    continue;
                }
                if (!names.Add(plan.Name))
                {
                    throw node.Error($"two steps are called '{plan.Name}'; give one another 'name'");
                }
                foreach (var needed in Needs.GetValueOrDefault(plan.Kind, []).Except(done))
                {
                    throw node.Error($"'{plan.Kind.Name()}' needs '{needed.Name()}' before it");
                }
                done.Add(plan.Kind);
                plans.Add(plan.Kind == StepKind.Group ? plan with { Steps = NotEmpty(node["steps"]) } : plan);
                var following = extras.FindAll(extra => KeyComparer.Instance.Equals(extra["after"].Text(), plan.Name));
                extras.RemoveAll(following.Contains);
                plans.AddRange(ReadAll(following, "after"));
            }
            return plans;
        }

        List<StepPlan> NotEmpty(Node list) =>
            ReadAll(list.List()) is [_, ..] plans ? plans : throw list.Error("has no steps, so it would test nothing");

        var all = NotEmpty(sequence);
        return extras is [var stray, ..]
            ? throw stray["after"].Error(Names.Unknown("step", stray["after"].Text(), names))
            : all;
    }

    public static VisualCheck Check(string name, Node node) =>
        new(name, node.Sourced("ask", "severity")["ask"].Text(), node.Rule());

    private static StepPlan Step(Node node, string[] moreKeys)
    {
        var kind = node.Only([.. Common, .. moreKeys, .. OwnKeys.Values.SelectMany(keys => keys)])["step"]
            .As<StepKind>("step");
        node.Only([.. Common, .. moreKeys, .. OwnKeys.GetValueOrDefault(kind, [])]);
        var name = OwnKeys.ContainsKey(kind) ? node["name"].Text() : node.Optional("name")?.Text() ?? kind.Name();
        if (kind == StepKind.Group && node.Optional("timeout") is { } timeout)
        {
            throw timeout.Error("a group has no time-out of its own; give its steps theirs");
        }
        var unhurried =
            kind
            is StepKind.Group
                or StepKind.Prompt
                or StepKind.VisualChecks
                or StepKind.TouchPoints
                or StepKind.Wait
                or StepKind.WarmUp;
        return new StepPlan(kind, name)
        {
            Timeout = node.Optional("timeout")?.Duration() ?? (unhurried ? null : DefaultTimeout),
            Retries = node.Optional("retries")?.Whole(0, 10) ?? 0,
            RetryOnFail = node.Optional("retryOnFail")?.Flag() ?? false,
            StopOnFail = node.Optional("stopOnFail")?.Flag() ?? false,
            Query = kind == StepKind.Query ? Query(node) : null,
            Prompt = kind == StepKind.Prompt ? Check(name, node["check"]) : null,
            Wait = kind == StepKind.Wait ? node["time"].Duration() : TimeSpan.Zero,
        };
    }

    private static QueryPlan Query(Node node)
    {
        var command = node["send"].Text();
        // One query only: a setting sent from here would get round the checks on ratings.
        if (!command.Split(' ')[0].EndsWith('?') || command.Any(c => c is ';' or < ' ' or > '~'))
        {
            throw node["send"].Error("must be one SCPI query in ASCII, such as MEAS:VOLT? (@1)");
        }
        var limit = node["limit"].Limit(node.Optional("unit")?.Text() ?? "");
        return limit is { Min: null, Max: null }
            ? throw node["limit"].Error("give 'min' or 'max'; a typical value is no limit")
            : new QueryPlan(node["instrument"].Text(), command, limit);
    }
}
