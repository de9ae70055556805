namespace TestStation.Reports.Tests.Histories;

/// <summary>One lot's life, from its first scan to some time after its closing, in steps that a seed picks.</summary>
internal sealed class History
{
    private const int MostStepsBeforeOpening = 6;
    private const int MostRandomSteps = 40;
    private const int MostRoundsOfSettling = 8;
    private const int StepsAfterClosing = 6;

    private readonly Facts facts;
    private readonly IPlant plant;
    private readonly Operators operators;
    private readonly Inspector inspector;
    private readonly Checks checks;
    private readonly List<Action> steps;

    private History(Facts facts, IPlant plant)
    {
        this.facts = facts;
        this.plant = plant;
        operators = new Operators(facts, plant);
        inspector = new Inspector(facts, plant, operators);
        checks = new Checks(facts, plant);
        steps =
        [
            .. Enumerable.Repeat(operators.ScanNext, 10),
            .. Enumerable.Repeat(operators.ScanAny, 4),
            .. Enumerable.Repeat(operators.Retest, 6),
            .. Enumerable.Repeat(operators.SyncOne, 8),
            .. Enumerable.Repeat(inspector.Rule, 3),
            .. Enumerable.Repeat(inspector.Waive, 3),
            .. Enumerable.Repeat(inspector.Void, 2),
            .. Enumerable.Repeat(inspector.RecordRework, 2),
            .. Enumerable.Repeat(inspector.TakeOut, 2),
            .. Enumerable.Repeat(inspector.Close, 2),
            inspector.Uphold,
            inspector.HoldOrRelease,
            inspector.CancelAndReopen,
        ];
    }

    /// <returns>The kinds of outcome that it came to.</returns>
    public static HashSet<Reached> Play(int seed, int stations, Func<Facts, IPlant> plantFor)
    {
        var random = new Random(seed);
        var facts = new Facts(Setting.From(seed, stations, random), random);
        try
        {
            new History(facts, plantFor(facts)).Play();
            return facts.Reached;
        }
        catch (Exception failure)
        {
            throw new InvalidOperationException($"{facts.Setting}\n{string.Join('\n', facts.Steps)}\n", failure);
        }
    }

    private void Play()
    {
        if (facts.Random.Chance(0.3))
        {
            TakeRandomSteps(facts.Random.Next(MostStepsBeforeOpening) + 1);
        }

        Take(inspector.Open);
        var count = facts.Random.Next(MostRandomSteps);
        for (var step = 0; step < count && !facts.Lot.IsClosed; step++)
        {
            TakeRandomSteps(1);
        }

        Settle();
        TakeRandomSteps(StepsAfterClosing);
        Take(operators.SyncAll);
        plant.CheckAtEnd(facts);
    }

    /// <summary>As a plant does that wants the lot off its floor. One that stays undecided is rejected.</summary>
    private void Settle()
    {
        for (var round = 0; round < MostRoundsOfSettling && facts.Model.Disposition() == "open"; round++)
        {
            if (facts.Lot.IsClosed)
            {
                return;
            }

            Action settleFault = facts.Random.OneOf<Action>([inspector.Void, inspector.RecordRework, inspector.Uphold]);
            Take(
                operators.SyncAll,
                operators.ScanNext,
                operators.ScanNext,
                inspector.Rule,
                settleFault,
                inspector.Waive
            );
            if (facts.Lot.IsHeld)
            {
                Take(inspector.HoldOrRelease);
            }
        }

        Take(inspector.Close, operators.SyncAll, inspector.Close, operators.SyncAll, inspector.Close);
        if (facts.Lot.IsClosed)
        {
            return;
        }

        Checks.Agree("the lot that would not close", "open", facts.Model.Disposition());
        facts.Steps.Add("reject");
        plant.Reject();
        facts.Lot.IsClosed = true;
        checks.AfterRejection();
    }

    private void TakeRandomSteps(int count)
    {
        for (var step = 0; step < count; step++)
        {
            Take(facts.Random.OneOf(steps));
        }
    }

    private void Take(params Action[] some)
    {
        foreach (var step in some)
        {
            var taken = facts.Steps.Count;
            step();
            if (facts.Steps.Count > taken)
            {
                checks.AfterStep();
            }
        }
    }
}
