namespace TestStation.Sequences.Tests;

/// <summary>Defects to grade, and what the grader makes of them in short.</summary>
internal static class Glass
{
    // Further than any table requires.
    private const double ApartMm = 12;
    private const int InRow = 3;

    public static Defect Round(DefectKind kind, double size, double x = 5, double y = 5, double doubt = 0) =>
        new(kind, x, y, size, size) { Uncertainty = new(doubt, doubt) };

    public static Defect Spot(double size, double x = 5, double y = 5, double doubt = 0) =>
        Round(DefectKind.Spot, size, x, y, doubt);

    /// <summary>Copies of a defect, well apart.</summary>
    public static Defect[] Several(int count, Defect defect) =>
        [.. Enumerable.Range(0, count).Select(index => AtPlace(index, defect))];

    public static Grade GradeOf(Recipe recipe, params Defect[] defects) =>
        Grader.Grade(recipe.Criteria, recipe.Panel, defects);

    /// <summary>The rules that are broken, apart by spaces. A doubtful one ends in a question mark.</summary>
    public static string Broken(Recipe recipe, params Defect[] defects) => Broken(GradeOf(recipe, defects));

    /// <summary>On the small module.</summary>
    public static string Broken(params Defect[] defects) => Broken(Parts.Recipe(), defects);

    public static string Broken(Grade grade) =>
        string.Join(' ', grade.Violations.Select(violation => violation.Rule + (violation.Doubtful ? "?" : "")));

    private static Defect AtPlace(int index, Defect defect) =>
        defect with
        {
            XMm = 2 + ApartMm * (index % InRow),
            YMm = 2 + ApartMm * (index / InRow),
        };
}
