namespace TestStation.Station.Web;

/// <summary>What the operator does with the module now.</summary>
/// <param name="Tone">Of the screen and its sound. It is a pass only for a module that goes in the pass bin.</param>
internal sealed record Advice(Verdict Tone, string Word, string Text)
{
    public static Advice For(Ending ending)
    {
        var (run, recipe, _, result) = ending.Run;
        var isDusty = DustAdvice.For(recipe.Criteria, result.Grade.Defects.Select(graded => graded.Defect)) is not null;
        return run.Verdict switch
        {
            Verdict.Error => new(Verdict.Error, "error", "Scan it again. If this comes back, call an engineer."),
            Verdict.Aborted => new(Verdict.Aborted, "stopped", "Scan it again to test it."),
            Verdict.Fail => new(Verdict.Fail, "fail", "Put it in the REJECT bin."),
            _ when isDusty => new(Verdict.Review, "dust", "Wipe the glass, and scan it again."),
            Verdict.Review => new(Verdict.Review, "review", "Put it in the HOLD bin, for QA."),
            _ when ending.Earlier > Verdict.Pass => new(
                Verdict.Review,
                "hold",
                "It passed now, but not its first test. Put it in the HOLD bin, for QA."
            ),
            _ => new(Verdict.Pass, "pass", "Put it in the PASS bin."),
        };
    }
}
