namespace TestStation.Station;

internal static class AqlOptions
{
    public static Option<double> Aql() =>
        Number<double>("--aql", "The acceptance quality limit, in per cent.", required: true);

    public static Option<string> Level() => TextOr("--level", "S-1 to S-4, I, II or III.", "II");
}
