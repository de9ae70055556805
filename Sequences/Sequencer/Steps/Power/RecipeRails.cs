namespace TestStation.Sequencer;

internal static class RecipeRails
{
    /// <summary>All but the touch controller's.</summary>
    public static IEnumerable<Rail> DisplayRails(this Recipe recipe) =>
        recipe.Rails.Where(rail => rail.Name != recipe.Touch?.Rail);

    /// <summary>The touch controller's one rail, or none for a module without touch.</summary>
    public static IEnumerable<Rail> TouchRails(this Recipe recipe) =>
        recipe.Rails.Where(rail => rail.Name == recipe.Touch?.Rail);
}
