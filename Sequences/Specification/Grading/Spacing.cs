namespace TestStation.Specification;

/// <summary>Distances between defects' centres.</summary>
internal static class Spacing
{
    /// <summary>Rounded, so that a distance typed as the required one is exactly that.</summary>
    public static double Between(Defect a, Defect b) =>
        Figures.WithoutNoise(double.Hypot(a.XMm - b.XMm, a.YMm - b.YMm));

    /// <summary>The closest pair that is nearer than <paramref name="withinMm"/>, if there is one.</summary>
    public static ClosePair<T>? Closest<T>(
        IEnumerable<T> things,
        Func<T, Defect> defectOf,
        double withinMm,
        Func<Defect, Defect, bool>? isExempt = null
    )
    {
        // From left to right, the search for a partner ends at the first that is too far across.
        var sorted = things.OrderBy(thing => defectOf(thing).XMm).ToList();
        ClosePair<T>? closest = null;
        var nearestMm = withinMm;
        for (var i = 0; i < sorted.Count; i++)
        {
            var left = defectOf(sorted[i]);
            for (var j = i + 1; j < sorted.Count; j++)
            {
                var right = defectOf(sorted[j]);
                if (right.XMm - left.XMm >= nearestMm)
                {
                    break;
                }

                var apartMm = Between(left, right);
                if (apartMm < nearestMm && isExempt?.Invoke(left, right) != true)
                {
                    closest = new ClosePair<T>(sorted[i], sorted[j], apartMm);
                    nearestMm = apartMm;
                }
            }
        }

        return closest;
    }

    /// <summary>To a tenth of a millimetre, but never rounded up to the distance that was required.</summary>
    public static string Show(double apartMm, double requiredMm)
    {
        if (Math.Round(apartMm, 1) < requiredMm)
        {
            return $"{apartMm:0.0}";
        }

        // The rounding keeps floating-point noise from taking a whole micrometre off.
        var micrometres = Math.Floor(Math.Round(apartMm * 1000, 6));
        return $"{micrometres / 1000:0.0##}";
    }
}

internal sealed record ClosePair<T>(T First, T Second, double ApartMm);
