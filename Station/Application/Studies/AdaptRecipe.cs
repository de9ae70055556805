using System.Text.Json;
using TestStation.Documents;

namespace TestStation.Application;

/// <summary>Writes recipes that are another with a few keys laid over it. No file is overwritten.</summary>
internal static class AdaptRecipe
{
    public static string HexOf(PanelCommand command) => BitConverter.ToString(command.Bytes).Replace('-', ' ');

    /// <summary>A vendor's init table as a recipe's keys.</summary>
    public static string InitYaml(InitTable table, string file) =>
        $"""
            controller:
              init:
                source: {Quoted(Path.GetFileName(file))}
                assumed: ~
                commands:
            {string.Join('\n', table.Commands.Select(CommandYaml))}
            """;

    /// <returns>The file's full path.</returns>
    public static string WriteOverlay(string name, Recipe basis, string yaml)
    {
        var file = OutputPaths.ForFile(name);
        if (Path.Exists(file))
        {
            var cause = new Message("path.exists", "this exists, and is left as it is; give another name");
            throw InputException.At(file, cause);
        }

        // A built-in recipe is included by its name alone.
        var include = basis.Files[0].Name;
        if (File.Exists(include))
        {
            include = Path.GetRelativePath(Path.GetDirectoryName(file)!, include);
        }

        return Draft.Save(file, $"include: [{Quoted(include)}]\n{yaml}\n");
    }

    /// <summary>A JSON string is also a YAML one, whatever it holds.</summary>
    public static string Quoted(string text) => JsonSerializer.Serialize(text, JsonFile.Options);

    private static string CommandYaml(PanelCommand command)
    {
        var wait = command.Wait > TimeSpan.Zero ? $", wait: {command.Wait.TotalMilliseconds} ms" : "";
        return $"      - {{ send: \"{HexOf(command)}\"{wait} }}";
    }
}
