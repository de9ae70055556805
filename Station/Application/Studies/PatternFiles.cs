using TestStation.Vision;

namespace TestStation.Application;

/// <param name="File">Its full path.</param>
internal sealed record WrittenPattern(PatternPlan Plan, string File);

/// <summary>Writes each picture that a recipe shows the camera, under the pattern's name.</summary>
internal static class PatternFiles
{
    public static List<WrittenPattern> Write(Recipe recipe, string path)
    {
        var folder = OutputPaths.ForFolder(path);
        var patterns = recipe
            .Patterns.Select(plan => new WrittenPattern(
                plan,
                OutputPaths.ForFile(Path.Combine(folder, $"{plan.Name}.png"))
            ))
            .ToList();
        foreach (var pattern in patterns)
        {
            File.WriteAllBytes(pattern.File, PatternImage.ToPng(pattern.Plan, recipe.Panel));
        }

        return patterns;
    }
}
