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

    private static readonly Advice RejectAsBefore = new(
        Verdict.Fail,
        Verdict.Fail.Term(),
        new Message("advice.reject-as-before", "A fault is on record for it. Put it in the REJECT bin.")
    );

    private static readonly Advice RejectUnfinished = new(
        Verdict.Fail,
        Verdict.Fail.Term(),
        new Message("advice.reject-unfinished", "A fault was seen before the test ended. Put it in the REJECT bin.")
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
        new Message("advice.hold", "It passed now, but not an earlier test. Put it in the HOLD bin, for QA.")
    );

    private static readonly Advice Pass = new(
        Verdict.Pass,
        Verdict.Pass.Term(),
        new Message("advice.pass", "Put it in the PASS bin.")
    );

    /// <summary>The run's own verdict would send the module to another bin than this does.</summary>
    public bool OverrulesVerdict => this == Hold || this == RejectAsBefore || this == RejectUnfinished;

    public static Advice For(StoredRun run)
    {
        var summary = run.Summary;
        if (summary.Verdict == Verdict.Fail)
        {
            return Reject;
        }

        if (summary.Verdict >= Verdict.Error)
        {
            return ForUnfinished(summary);
        }

        return run.Module switch
        {
            { Status: ModuleStatus.Fail } => RejectAsBefore,
            { NeedsOnlyWiping: true } => Wipe,
            _ when summary.Verdict == Verdict.Review => Review,
            { Status: ModuleStatus.Hold } => Hold,
            _ => Pass,
        };
    }

    /// <summary>What the operator is told of why the run ended as it did, the weightiest first.</summary>
    public static IReadOnlyList<Message> ReasonsFor(StoredRun run)
    {
        var result = run.Result;
        List<Message> reasons =
        [
            .. result.Violations.Concat(result.RetriedFaults).Select(violation => violation.Finding),
        ];
        if (run.Summary.Verdict == Verdict.Error)
        {
            reasons.AddRange(result.BenchErrors.Take(1));
        }

        var restsOnOtherRun =
            run.Module is { Status: ModuleStatus.Fail or ModuleStatus.Hold } && run.Module.RunId != run.Summary.Id;
        if (restsOnOtherRun)
        {
            reasons.Add(run.Module!.Reason);
        }

        if (run.Summary.Verdict < Verdict.Error)
        {
            reasons.AddRange(result.Cautions);
        }

        return reasons;
    }

    private static Advice ForUnfinished(RunSummary run)
    {
        if (run.CountsAs == Verdict.Fail)
        {
            return RejectUnfinished;
        }

        return run.Verdict == Verdict.Error ? Error : Stopped;
    }
}
