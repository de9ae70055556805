namespace TestStation.Sequencer;

/// <param name="Allowed">Either way.</param>
public sealed record Drift(string Name, string Title, string Unit, double Reference, double? Now, double Allowed)
{
    public bool Holds => Math.Abs(Now - Reference ?? double.PositiveInfinity) <= Allowed;
}

/// <summary>A module that is kept only to be tested again: when its readings move, the bench has.</summary>
public static class GoldenUnit
{
    // A tenth of the tolerance is what a gauge may use up. With one limit there is no tolerance, so a share of the reading stands in.
    private const double ShareOfTolerance = 0.1,
        ShareOfReading = 0.05;

    public static IReadOnlyList<Drift> Compare(RunResult reference, RunResult now)
    {
        static double Counted(RunResult result) => result.Grade.Defects.Count(graded => graded.Counted);
        return
        [
            // A finger does not land in the same place twice.
            .. reference
                .Measurements.Where(measurement => measurement is { HasLimit: true, Name: not "touch-error" })
                .Select(then => new Drift(
                    then.Name,
                    then.Title,
                    then.Unit,
                    then.Value!.Value,
                    now.Measurements.FirstOrDefault(measurement => measurement.Name == then.Name)?.Value,
                    ShareOfTolerance * (then.High - then.Low) ?? ShareOfReading * Math.Abs(then.Value.Value)
                )),
            new Drift("defects", "Defects that count", "", Counted(reference), Counted(now), 0),
        ];
    }
}
