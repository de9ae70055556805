using System.Text.RegularExpressions;
using TestStation.Documents;

namespace TestStation.Architecture.Tests;

/// <summary>Holds the source's messages and labels to the Chinese files, so that none is missed or left behind.</summary>
public partial class MessageCatalogTests
{
    /// <summary>The command line speaks English only.</summary>
    private const string CommandLineArea = "cli.";

    /// <summary>Their lines give what stands between the items.</summary>
    private const string ListArea = "list.";

    private static readonly Language Chinese = Language.Find("zh-CN")!;

    private static readonly List<(string Code, string Text)> Translations =
    [
        .. from file in Directory.GetFiles(Path.Combine(SourceFiles.Root, "Reports/Documents/Languages/zh-CN/messages"))
        from line in File.ReadLines(file)
        where line.Length > 0 && !line.StartsWith('#') && !line.StartsWith(ListArea, StringComparison.Ordinal)
        let sides = line.Split(" | ", 2)
        select (sides[0], sides[1]),
    ];

    [Test]
    public void The_search_finds_messages_and_tells_a_finished_sentence()
    {
        const string Source = """
            class C
            {
                const string Code = "a.constant";
                Message Plain => new("a.plain", "Some" + " text");
                Message Holes(int n) => new Message(Code, $"{n} of " + $"{n}");
                Message Finished(int n) => new Message("a.finished", $"{n} of " + "all");
            }
            """;
        Assert.That(
            MessageSites.In(Source, "C.cs").Select(site => $"{site.Code} {site.Holes}"),
            Is.EqualTo(new[] { "a.plain 0", "a.constant 2", "a.finished " })
        );
    }

    [Test]
    public void No_message_is_made_from_a_finished_sentence() =>
        Assert.That(MessageSites.All.Where(site => site.Holes is null), Is.Empty);

    [Test]
    public void A_code_is_made_in_one_place_and_translated_once()
    {
        var madeTwice = MessageSites.All.CountBy(site => site.Code).Where(code => code.Value > 1);
        var translatedTwice = Translations.CountBy(line => line.Code).Where(code => code.Value > 1);
        Assert.That(madeTwice.Concat(translatedTwice), Is.Empty);
    }

    [Test]
    public void Each_code_has_its_Chinese_with_all_its_arguments()
    {
        var holesByCode = Translations.ToLookup(line => line.Code, line => HolesIn(line.Text));
        var wrong = MessageSites
            .All.Where(site => !site.Code.StartsWith(CommandLineArea, StringComparison.Ordinal))
            .Where(site => !holesByCode[site.Code].Any(holes => holes.SetEquals(Enumerable.Range(0, site.Holes ?? 0))));
        Assert.That(wrong, Is.Empty);
    }

    [Test]
    public void No_Chinese_is_left_without_its_code()
    {
        var made = MessageSites.All.Select(site => site.Code);
        Assert.That(Translations.Select(line => line.Code).Except(made), Is.Empty);
    }

    [Test]
    public void Each_label_and_term_that_is_written_out_is_in_the_glossary()
    {
        var labels = SourceFiles
            .Named("*.cs")
            .Concat(SourceFiles.Named("*.razor"))
            .SelectMany(file => Label().Matches(File.ReadAllText(file)))
            .Select(match => match.Groups["label"].Value)
            .Distinct()
            .ToList();

        Assert.That(labels, Has.Count.GreaterThan(100));
        Assert.That(labels.Where(label => Chinese.Translate(label) == label), Is.Empty);
    }

    [Test]
    public void Only_what_reads_an_earlier_release_makes_a_message_of_finished_text()
    {
        var users = SourceFiles
            .Named("*.cs")
            .Concat(SourceFiles.Named("*.razor"))
            .Where(file => File.ReadAllText(file).Contains("Message.Stored(", StringComparison.Ordinal))
            .Select(SourceFiles.ShortName);
        Assert.That(users, Is.Not.Empty.And.All.Match("/Compatibility/|^Reports/Records/"));
    }

    private static HashSet<int> HolesIn(string translation) =>
        [.. Hole().Matches(translation).Select(hole => int.Parse(hole.Groups[1].Value))];

    [GeneratedRegex(@"\{(\d+)\}")]
    private static partial Regex Hole();

    [GeneratedRegex("""\b(T|Term)\("(?<label>[^"]+)"\)""")]
    private static partial Regex Label();
}
