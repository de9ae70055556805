using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TestStation.Architecture.Tests;

/// <param name="Holes">How many arguments it has; none where its wording is not written out in place.</param>
internal sealed record MessageSite(string Code, int? Holes, string Place);

/// <summary>Finds each place in the product's source where a message is made with a code.</summary>
internal static partial class MessageSites
{
    public static List<MessageSite> All { get; } =
    [.. SourceFiles.Named("*.cs").SelectMany(file => In(File.ReadAllText(file), SourceFiles.ShortName(file)))];

    public static IEnumerable<MessageSite> In(string source, string file)
    {
        var root = CSharpSyntaxTree.ParseText(source).GetRoot();
        foreach (var creation in root.DescendantNodes().OfType<BaseObjectCreationExpressionSyntax>())
        {
            var isOtherType =
                creation is ObjectCreationExpressionSyntax named
                && !$"{named.Type}".EndsWith("Message", StringComparison.Ordinal);
            if (isOtherType || creation.ArgumentList?.Arguments is not [var code, var wording])
            {
                continue;
            }

            if (ValueOf(code.Expression, root) is { } text && CodeForm().IsMatch(text))
            {
                var line = creation.GetLocation().GetLineSpan().StartLinePosition.Line + 1;
                yield return new MessageSite(text, HolesIn(wording.Expression), $"{file}:{line}");
            }
        }
    }

    /// <summary>Of a literal, or of a constant of the same file.</summary>
    private static string? ValueOf(ExpressionSyntax expression, SyntaxNode root)
    {
        if (expression is IdentifierNameSyntax name)
        {
            var constants = root.DescendantNodes().OfType<VariableDeclaratorSyntax>();
            expression = constants
                .FirstOrDefault(constant => constant.Identifier.Text == name.Identifier.Text)
                ?.Initializer?.Value
                ?? name;
        }

        return (expression as LiteralExpressionSyntax)?.Token.Value as string;
    }

    private static int? HolesIn(ExpressionSyntax wording)
    {
        var parts = PartsOf(wording).ToList();
        if (parts.TrueForAll(part => part is LiteralExpressionSyntax))
        {
            return 0;
        }

        // One plain part among them would make the compiler finish the whole sentence.
        if (!parts.TrueForAll(part => part is InterpolatedStringExpressionSyntax))
        {
            return null;
        }

        return parts.Sum(part => part.ChildNodes().OfType<InterpolationSyntax>().Count());
    }

    private static IEnumerable<ExpressionSyntax> PartsOf(ExpressionSyntax wording) =>
        wording is BinaryExpressionSyntax sum ? PartsOf(sum.Left).Concat(PartsOf(sum.Right)) : [wording];

    [GeneratedRegex(@"^[a-z-]+(\.[a-z0-9-]+)+$")]
    private static partial Regex CodeForm();
}
