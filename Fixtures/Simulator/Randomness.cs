namespace TestStation.Simulator;

/// <summary>The simulator's distributions. A seed gives the same module only while draws keep their order.</summary>
internal static class Randomness
{
    /// <summary>A generator for one purpose. Those of neighbouring seeds would otherwise start out alike.</summary>
    public static Random Of(int seed, int salt)
    {
        // Multiplying by 2^32 over the golden ratio, and folding the halves together, scatters neighbours.
        var scattered = unchecked((uint)(seed ^ salt) * 0x9E3779B9);
        return new Random((int)(scattered ^ (scattered >> 16)));
    }

    public static bool Toss(this Random random) => random.Next(2) == 0;

    public static int Sign(this Random random) => random.Toss() ? -1 : 1;

    /// <summary>A share of a width or a height that is well clear of the edges.</summary>
    public static double WellInside(this Random random) => random.Between(0.2, 0.8);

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
