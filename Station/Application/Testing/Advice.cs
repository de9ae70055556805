namespace TestStation.Application;

/// <summary>What the operator does with the module now.</summary>
/// <param name="Tone">Of the screen and its sound. It is a pass only for a module that goes in the pass bin.</param>
internal sealed record Advice(Verdict Tone, Message Word, Message Text)
{
    private static readonly Advice Error = new(
        Verdict.Error,
        Verdict.Error.Term(),
        new Message("advice.error", "Scan it again. If this comes back, call an engineer.")
    );

    private static readonly Advice Stopped = new(
        Verdict.Aborted,
        Message.Term("stopped"),
        new Message("advice.stopped", "Scan it again to test it.")
    );

    private static readonly Advice Reject = new(
        Verdict.Fail,
        Verdict.Fail.Term(),
        new Message("advice.reject", "Put it in the REJECT bin.")
    );

    private static readonly Advice Wipe = new(
        Verdict.Review,
        Message.Term("dust"),
        new Message("advice.wipe", "Wipe the glass, and scan it again.")
    );

    private static readonly Advice Review = new(
        Verdict.Review,
        Verdict.Review.Term(),
        new Message("advice.review", "Put it in the HOLD bin, for QA.")
    );

    private static readonly Advice Hold = new(
        Verdict.Review,
        Message.Term("hold"),
        new Message("advice.hold", "It passed now, but not its first test. Put it in the HOLD bin, for QA.")
    );

    private static readonly Advice Pass = new(
        Verdict.Pass,
        Verdict.Pass.Term(),
        new Message("advice.pass", "Put it in the PASS bin.")
    );

    /// <summary>The module's own run passed, and yet it must not go in the pass bin.</summary>
    public bool OverrulesPass => this == Wipe || this == Hold;

    /// <param name="earlier">The module's first result, if this was a retest.</param>
    public static Advice For(StoredRun run, Verdict? earlier) =>
        run.Summary.Verdict switch
        {
            Verdict.Error => Error,
            Verdict.Aborted => Stopped,
            Verdict.Fail => Reject,
            _ when DustOn(run) is not null => Wipe,
            Verdict.Review => Review,
            _ when earlier > Verdict.Pass => Hold,
            _ => Pass,
        };

    /// <summary>What the operator is told of why the run ended as it did, the weightiest first.</summary>
    public static IReadOnlyList<Message> ReasonsFor(StoredRun run)
    {
        var result = run.Result;
        if (run.Summary.Verdict == Verdict.Aborted)
        {
            return [];
        }

        if (run.Summary.Verdict == Verdict.Error)
        {
            return [.. result.BenchErrors.Take(1)];
        }

        List<Message> reasons = [.. result.Violations.Select(violation => violation.Finding)];
        if (DustOn(run) is { } dust)
        {
            reasons.Add(dust);
        }

        reasons.AddRange(result.Cautions);
        return reasons;
    }

    private static Message? DustOn(StoredRun run) =>
        DustAdvice.Describe(run.Recipe.Criteria, run.Result.Grade.Defects.Select(graded => graded.Defect));
}
