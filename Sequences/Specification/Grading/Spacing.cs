namespace TestStation.Specification;

/// <summary>Distances between defects' centres.</summary>
internal static class Spacing
{
    public static double Between(Defect a, Defect b) => Math.Round(double.Hypot(a.XMm - b.XMm, a.YMm - b.YMm), 9);

    /// <summary>The closest pair that is nearer than <paramref name="withinMm"/>, if there is one.</summary>
    public static (T First, T Second, double ApartMm)? Closest<T>(
        IEnumerable<T> things,
        Func<T, Defect> defectOf,
        double withinMm,
        Func<T, T, bool>? exempt = null
    )
    {
        var sorted = things.OrderBy(thing => defectOf(thing).XMm).ToList();
        (T, T, double)? closest = null;
        for (var i = 0; i < sorted.Count; i++)
        {
            var a = defectOf(sorted[i]);
            for (var j = i + 1; j < sorted.Count && defectOf(sorted[j]).XMm - a.XMm < withinMm; j++)
            {
                if (
                    Between(a, defectOf(sorted[j])) is var apart
                    && apart < withinMm
                    && exempt?.Invoke(sorted[i], sorted[j]) != true
                )
                {
                    (closest, withinMm) = ((sorted[i], sorted[j], apart), apart);
                }
            }
        }
        return closest;
    }

    /// <summary>Never rounded up to the distance that was required.</summary>
    public static string Show(double apartMm, double requiredMm) =>
        Math.Round(apartMm, 1) < requiredMm
            ? $"{apartMm:0.0}"
            : $"{Math.Floor(Math.Round(apartMm * 1000, 6)) / 1000:0.0##}";
}
