namespace TestStation.Application;

/// <summary>One unit of a table of defects that a person or another machine measured.</summary>
/// <param name="HasOversizedDot">A dot is counted as one sub-pixel whatever its size, so a spot may have been meant.</param>
internal sealed record GradedUnit(string Unit, Grade Grade, bool HasOversizedDot)
{
    private const double LargestDotInPixels = 2;

    public static List<GradedUnit> FromTable(string path, Recipe recipe) =>
        [.. DefectTable.Read(path, recipe).Select(unit => Of(unit.Unit, unit.Defects, recipe))];

    private static GradedUnit Of(string unit, IReadOnlyList<Defect> defects, Recipe recipe)
    {
        var largestDotMm = LargestDotInPixels * recipe.Panel.PitchMm;
        var hasOversizedDot = defects.Any(defect => defect.Kind.IsDot() && defect.LengthMm > largestDotMm);
        return new GradedUnit(unit, Grader.Grade(recipe.Criteria, recipe.Panel, defects), hasOversizedDot);
    }
}
