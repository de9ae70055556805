namespace TestStation.Documents.Charts;

/// <summary>The range of a chart's linear axis, in the units of its data.</summary>
internal sealed record Axis(double From, double To)
{
    // The room at each end: a share of the values' range or, where they are all the same, of their size.
    private const double RoomOfRange = 0.08;
    private const double RoomOfValue = 0.05;
    private const double RoomAroundZero = 0.01;

    private const int MostSteps = 6;

    // Lets a tick at the very end through, which rounding may have put just beyond it.
    private const double ToleranceOfStep = 1e-6;

    /// <summary>It counts things, so its ticks are whole numbers.</summary>
    public bool IsOfCounts { get; init; }

    public double Length => To - From;

    public double Middle => (From + To) / 2;

    /// <summary>From the least value to the greatest, with a little room, and never of no length.</summary>
    public static Axis Around(IEnumerable<double?> values)
    {
        var known = values.OfType<double>().ToList();
        var least = known.Min();
        var most = known.Max();
        var room = most > least ? RoomOfRange * (most - least) : RoomOfValue * Math.Abs(most) + RoomAroundZero;
        return new Axis(least - room, most + room);
    }

    /// <summary>For things that are numbered, each in the middle of a slot of its own.</summary>
    public static Axis OfSlots(int first, int last) => new(first - 0.5, last + 0.5) { IsOfCounts = true };

    public IEnumerable<double> Ticks()
    {
        var step = Step();
        var first = Math.Ceiling(From / step);

        // Adding zero turns -0, which would print with its sign, into 0.
        return Enumerable
            .Range(0, MostSteps + 2)
            .Select(index => (first + index) * step + 0.0)
            .Where(tick => tick <= To + step * ToleranceOfStep);
    }

    /// <summary>One, two or five times a power of ten.</summary>
    private double Step()
    {
        var leastStep = Length / MostSteps;
        var decade = Math.Pow(10, Math.Floor(Math.Log10(leastStep)));
        var multiple = (leastStep / decade) switch
        {
            <= 1 => 1,
            <= 2 => 2,
            <= 5 => 5,
            _ => 10,
        };
        return Math.Max(IsOfCounts ? 1 : 0, decade * multiple);
    }
}
