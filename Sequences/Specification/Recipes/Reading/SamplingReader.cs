namespace TestStation.Specification;

/// <summary>Reads how lots are sampled.</summary>
internal static class SamplingReader
{
    private static readonly string[] Levels = ["S-1", "S-2", "S-3", "S-4", "I", "II", "III"];

    /// <summary>The standard's AQLs are preferred numbers, five to a decade.</summary>
    private static readonly decimal[] PreferredAqls = [.. Decade(0.01m), .. Decade(0.1m), .. Decade(1), 10];

    public static Sampling Read(Node node)
    {
        node.Sourced("standard", "level", "major", "minor");
        var level = node["level"].OneOf("level", Levels);
        var standard = node["standard"].Text();
        return new Sampling(standard, level, ReadAql(node["major"]), ReadAql(node["minor"]), node.Basis());
    }

    private static decimal[] Decade(decimal first) => [first, 1.5m * first, 2.5m * first, 4 * first, 6.5m * first];

    private static double ReadAql(Node node)
    {
        var aql = node.Positive("");
        node.Require(PreferredAqls.Contains((decimal)aql), RecipeRefusals.NoSuchAql(node.Text()));
        return aql;
    }
}
