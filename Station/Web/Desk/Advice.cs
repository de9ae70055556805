namespace TestStation.Station.Web;

/// <summary>What the operator does with the module now.</summary>
internal static class Advice
{
    public static string For(Ending ending)
    {
        var (run, recipe, _, result) = ending.Run;
        var isDusty = DustAdvice.For(recipe.Criteria, result.Grade.Defects.Select(graded => graded.Defect)) is not null;
        return run.Verdict switch
        {
            Verdict.Error => "Scan it again. If this comes back, call an engineer.",
            Verdict.Aborted => "Scan it again to test it.",
            Verdict.Fail => "Put it in the REJECT bin.",
            _ when isDusty => "Wipe the glass, and scan it again.",
            Verdict.Review => "Put it in the HOLD bin, for QA.",
            _ when ending.Earlier > Verdict.Pass => "It did not pass its first test. Put it in the HOLD bin, for QA.",
            _ => "Put it in the PASS bin.",
        };
    }
}
