using System.Text.RegularExpressions;

namespace TestStation.Station.Tests;

/// <summary>The manual of plug-ins and its example, as they stand in the repository.</summary>
internal static partial class PluginDocs
{
    public static string Repository { get; } = FindRepository();

    public static string ExampleFolder => Path.Combine(Repository, "docs", "example-plugin");

    /// <summary>The commands that build the example and try it.</summary>
    public static string Commands => Blocks().Single(block => block.Language == "sh").Text;

    public static IEnumerable<CodeBlock> Blocks()
    {
        var page = File.ReadAllText(Path.Combine(Repository, "docs", "plugins.md"));
        return FencedBlock()
            .Matches(page)
            .Select(match => new CodeBlock(
                match.Groups["language"].Value,
                match.Groups["file"].Value,
                match.Groups["text"].Value
            ));
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "TestStation.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("These tests run only in a checkout.");
        }

        return folder.FullName;
    }

    [GeneratedRegex(@"(?:\(example-plugin/(?<file>[^)]+)\)[^\n]*\n\n)?```(?<language>\w*)\n(?<text>(?s:.*?))```")]
    private static partial Regex FencedBlock();

    /// <param name="File">The example's file that the line above the block links to; empty if there is none.</param>
    public sealed record CodeBlock(string Language, string File, string Text);
}
