namespace TestStation.Support;

/// <summary>Ready-made results, for tests of what is done with them.</summary>
internal static class Results
{
    public static RunResult Of(double currentMa = 6, params Defect[] defects)
    {
        var recipe = Parts.Recipe();
        var limit = recipe.Limits["supply-current"];
        var current = new Measurement(
            "supply-current",
            "Supply current",
            currentMa,
            "mA",
            limit.Min,
            limit.Max,
            limit.Severity,
            limit.Basis
        );
        return new RunResult(
            ["supply-current"],
            [
                new Attempt(
                    "supply-current",
                    1,
                    DateTimeOffset.UnixEpoch,
                    TimeSpan.FromMilliseconds(12),
                    current.Verdict,
                    null
                )
                {
                    Measurements = [current],
                },
            ],
            Grader.Grade(recipe.Criteria, recipe.Panel, defects)
        )
        {
            OutputsOff = true,
        };
    }

    public static RunResult Pass => Of();

    public static RunResult Major => Of(20);

    public static RunResult Minor => Of(6, new Defect(DefectKind.Spot, 5, 5, 0.6, 0.6));

    public static RunResult Review =>
        Of(6, new Defect(DefectKind.Spot, 5, 5, 0.395, 0.395) { Uncertainty = new(0.01, 0.01) });

    public static RunResult Error =>
        new(
            ["supply-current"],
            [new Attempt("supply-current", 1, DateTimeOffset.UnixEpoch, TimeSpan.Zero, Verdict.Error, "no answer")],
            new Grade([], [])
        )
        {
            OutputsOff = true,
        };
}
