namespace TestStation.Specification;

/// <summary>What is wrong with a recipe's cosmetic tables.</summary>
internal static class CriteriaRefusals
{
    public static Message DotsAndClusters =>
        new("recipe.dots-and-clusters", "dots are either counted ('dots') or sized as clusters, not both");

    public static Message BandsOutOfOrder =>
        new("recipe.bands-out-of-order", "bands go from small to large, and only the last has no 'upTo'");

    public static Message LastBandEnds =>
        new("recipe.last-band-ends", "the last band must have no 'upTo', so that every size has a rule");

    public static Message EmptyBand => new("recipe.empty-band", "'above' must be less than 'upTo'");

    public static Message NoZones => new("recipe.no-zones", "name at least one zone");

    public static Message NoSuchSpotTable =>
        new("recipe.no-such-spot-table", "must name one of this recipe's spot tables");
}
