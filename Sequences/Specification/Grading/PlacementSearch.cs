namespace TestStation.Specification;

/// <summary>Looks, by backtracking, for a way to place doubtful defects in their bands that breaks no rule.</summary>
internal sealed class PlacementSearch
{
    // The search is exponential at worst, and a verdict must not wait for it.
    private const int MaxSteps = 20_000;

    private readonly List<SizedDefect> defects;
    private readonly Dictionary<Placement, List<SizedDefect>> placed;
    private int steps;

    public PlacementSearch(IEnumerable<SizedDefect> sized)
    {
        // One that may not count at all is best left out. Those with the fewest choices go first, to fail early.
        defects = [.. sized.Where(defect => !defect.MayNotCount).OrderBy(defect => defect.Possible.Count)];
        placed = defects
            .SelectMany(AllowedPlacements)
            .Distinct()
            .ToDictionary(placement => placement, _ => new List<SizedDefect>());
    }

    /// <summary>False only where it is proven that every placing breaks a rule.</summary>
    public bool MightAllFit()
    {
        var room = placed.Keys.Sum(placement => placement.Allowed);
        return defects.Count <= room && MightFitFrom(0);
    }

    private static IEnumerable<Placement> AllowedPlacements(SizedDefect defect) =>
        defect.Possible.Where(placement => !placement.IsTooLong);

    private bool MightFitFrom(int index)
    {
        if (index == defects.Count)
        {
            return true;
        }

        steps++;
        if (steps > MaxSteps)
        {
            // The question stays open, and a person decides.
            return true;
        }

        var defect = defects[index];
        foreach (var placement in AllowedPlacements(defect))
        {
            if (!HasRoom(placement, defect))
            {
                continue;
            }

            var members = placed[placement];
            members.Add(defect);
            if (MightFitFrom(index + 1))
            {
                return true;
            }

            members.RemoveAt(members.Count - 1);
        }

        return false;
    }

    private bool HasRoom(Placement placement, SizedDefect candidate)
    {
        var members = placed[placement];
        return members.Count < placement.Allowed
            && members.All(member => Spacing.Between(candidate.Defect, member.Defect) >= placement.Band.ApartMm);
    }
}
