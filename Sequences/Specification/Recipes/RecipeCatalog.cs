namespace TestStation.Specification;

/// <summary>Finds recipes, by part number or by path, and the files that they include.</summary>
/// <param name="ownFolder">The plant's recipes, which go before built-in ones of the same name.</param>
public sealed class RecipeCatalog(string? ownFolder = null)
{
    private const int MaxBytes = 2 << 20;
    private static readonly string BuiltIn = Path.Combine(AppContext.BaseDirectory, "Recipes");

    public IEnumerable<string> Parts => Files().Keys.Order(StringComparer.Ordinal);

    public IEnumerable<Recipe> All() => Parts.Select(Load);

    /// <summary>Never a file, so that a name from a page or a program reaches nothing else on the disk.</summary>
    public Recipe Part(string part) =>
        Files().ContainsKey(part.Trim()) ? Load(part) : throw new InputException(Names.Unknown("part", part, Parts));

    public Recipe Load(string partOrFile)
    {
        var path = Files().GetValueOrDefault(partOrFile.Trim()) ?? partOrFile;
        if (!Path.Exists(path) && !Path.HasExtension(path) && Path.GetFileName(path) == path)
        {
            throw new InputException(Names.Unknown("part", partOrFile, Parts));
        }
        Dictionary<string, string> paths = [];
        RecipeFile Open(string file)
        {
            var name = file.StartsWith(BuiltIn, StringComparison.Ordinal)
                ? Path.GetRelativePath(BuiltIn, file).Replace('\\', '/')
                : file;
            paths[name] = file;
            return new RecipeFile(name, UserFile.ReadText(file, MaxBytes));
        }
        return Assemble(Open(path), include =>
        {
            // A plant's file may carry the name of the built-in one that it builds on.
            var includer = Path.GetFullPath(paths[include.File]);
            var found = new[] { Path.GetDirectoryName(includer)!, BuiltIn }
                .Select(folder => Path.GetFullPath(include.Text().Replace('\\', '/'), folder))
                .FirstOrDefault(file => File.Exists(file) && file != includer);
            return Open(
                found
                    ?? throw include.Error($"no file '{include.Text()}' beside this one or among the built-in recipes")
            );
        });
    }

    /// <summary>Reads a recipe again from its <see cref="Recipe.Files"/>.</summary>
    public static Recipe Restore(IReadOnlyList<RecipeFile> files)
    {
        var next = 1;
        return Assemble(files[0], _ => files[next++]);
    }

    private static Recipe Assemble(RecipeFile first, Func<Node, RecipeFile> open)
    {
        const int MaxFiles = 32;
        List<RecipeFile> files = [];
        Node Read(RecipeFile file)
        {
            files.Add(file);
            var root = YamlFile.Parse(file.Name, file.Text).Only(RecipeReader.Keys);
            var includes = root.Optional("include") is { } listed ? listed.Items ?? [listed] : [];
            var below = includes
                .Select(include =>
                    files.Count < MaxFiles
                        ? Read(open(include))
                        : throw include.Error($"more than {MaxFiles} files are included; do two include each other?")
                )
                .ToList();
            return below.Append(root).Aggregate((under, over) => over.Over(under));
        }
        return RecipeReader.Read(Read(first), files);
    }

    private Dictionary<string, string> Files()
    {
        if (ownFolder is not null && !Directory.Exists(ownFolder))
        {
            throw new InputException($"{ownFolder}: the recipes folder in the settings does not exist");
        }
        Dictionary<string, string> files = new(StringComparer.OrdinalIgnoreCase);
        foreach (
            var file in new[] { ownFolder, BuiltIn }
                .OfType<string>()
                .SelectMany(Directory.EnumerateFiles)
                .Where(file => Path.GetExtension(file).ToLowerInvariant() is ".yaml" or ".yml")
        )
        {
            files.TryAdd(Path.GetFileNameWithoutExtension(file), file);
        }
        return files;
    }
}
