namespace TestStation.Specification;

/// <summary>Finds recipes, by part number or by path.</summary>
/// <param name="ownFolder">The plant's recipes, which go before built-in ones of the same name.</param>
public sealed class RecipeCatalog(string? ownFolder = null)
{
    public IEnumerable<string> Parts => PathsByPart().Keys.Order(StringComparer.Ordinal);

    /// <summary>Is asked only for a step that is not built in, so that most recipes load no plug-in.</summary>
    internal Func<IReadOnlyList<StepSignature>> PluginSteps { get; init; } = () => [];

    /// <summary>
    /// Reads a recipe again from its <see cref="Recipe.Files"/>. It was checked when it was first loaded, and is not
    /// checked again, so that a stricter version of the station can still read every old run.
    /// </summary>
    public static Recipe Restore(IReadOnlyList<RecipeFile> files)
    {
        // The files were kept in the order in which they were opened.
        var others = new Queue<RecipeFile>(files.Skip(1));
        var assembler = new RecipeAssembler(_ => others.Dequeue(), _ => others.Dequeue(), isStored: true);
        return assembler.Assemble(files[0], pluginSteps: () => []);
    }

    public IEnumerable<Recipe> All() => Parts.Select(Load);

    /// <summary>Never a file, so that a name from a page or a program reaches nothing else on the disk.</summary>
    public Recipe Part(string part)
    {
        if (!PathsByPart().ContainsKey(part.Trim()))
        {
            throw UnknownPart(part);
        }

        return Load(part);
    }

    public Recipe Load(string partOrFile)
    {
        var path = PathsByPart().GetValueOrDefault(partOrFile.Trim()) ?? partOrFile;
        var isBareName = !Path.HasExtension(path) && Path.GetFileName(path) == path;
        if (isBareName && !Path.Exists(path))
        {
            throw UnknownPart(partOrFile);
        }

        var opener = new RecipeFileOpener();
        var assembler = new RecipeAssembler(opener.OpenIncluded, opener.OpenPicture, isStored: false);
        return assembler.Assemble(opener.Open(path), PluginSteps);
    }

    private static bool IsYaml(string path) => Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml";

    private InputException UnknownPart(string part) => new(Names.NotKnown("part", part, Parts));

    private Dictionary<string, string> PathsByPart()
    {
        if (ownFolder is not null && !Directory.Exists(ownFolder))
        {
            throw InputException.At(ownFolder, RecipeRefusals.NoRecipesFolder);
        }

        string?[] folders = [ownFolder, RecipeFileOpener.BuiltInFolder];
        Dictionary<string, string> paths = new(StringComparer.OrdinalIgnoreCase);
        foreach (var path in folders.OfType<string>().SelectMany(Directory.EnumerateFiles).Where(IsYaml))
        {
            paths.TryAdd(Path.GetFileNameWithoutExtension(path), path);
        }

        return paths;
    }
}
