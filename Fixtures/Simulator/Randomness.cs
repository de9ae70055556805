namespace TestStation.Simulator;

/// <summary>The simulator's distributions. A seed gives the same module only while draws keep their order.</summary>
internal static class Randomness
{
    public static double Between(this Random random, double low, double high) =>
        low + (high - low) * random.NextDouble();

    /// <summary>With a mean of zero and a sigma of one, by the Box–Muller transform.</summary>
    public static double Normal(this Random random)
    {
        var radius = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble()));
        var angle = Math.Tau * random.NextDouble();
        return radius * Math.Cos(angle);
    }

    /// <summary>A factor near one, cut off at two sigma so that chance never makes a good module bad.</summary>
    public static double Spread(this Random random, double sigma) => 1 + sigma * Math.Clamp(random.Normal(), -2, 2);
}
