using System.Text.Json;

namespace TestStation.Station;

/// <summary>Writes a recipe that is another with a few keys laid over it.</summary>
internal static class RecipeOverlay
{
    /// <summary>A JSON string is also a YAML one, whatever it holds.</summary>
    public static string Quoted(string text) => JsonSerializer.Serialize(text, JsonFile.Options);

    /// <returns>The file's full path.</returns>
    public static string Write(string name, Recipe recipe, string yaml)
    {
        var file = Path.GetFullPath(name);
        if (Path.Exists(file))
        {
            throw new InputException($"{file}: this exists, and is left as it is; give another name");
        }
        var basis = File.Exists(recipe.Files[0].Name)
            ? Path.GetRelativePath(Path.GetDirectoryName(file)!, recipe.Files[0].Name)
            : recipe.Files[0].Name;
        return Documents.Draft.Save(file, $"include: [{Quoted(basis)}]\n{yaml}\n");
    }
}
