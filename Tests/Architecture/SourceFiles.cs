namespace TestStation.Architecture.Tests;

/// <summary>The product's own files in the checkout that these tests were built from.</summary>
internal static class SourceFiles
{
    private static readonly string[] ProductFolders = ["Station", "Fixtures", "Sequences", "Reports"];

    public static string Root { get; } = FindRoot();

    public static IEnumerable<string> Named(string pattern) =>
        ProductFolders.SelectMany(folder =>
            Directory.GetFiles(Path.Combine(Root, folder), pattern, SearchOption.AllDirectories)
        );

    public static string ShortName(string file) => Path.GetRelativePath(Root, file).Replace('\\', '/');

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "TestStation.sln")))
        {
            folder = folder.Parent!;
        }

        return folder.FullName;
    }
}
