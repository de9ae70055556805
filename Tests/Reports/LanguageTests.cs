using System.Text.RegularExpressions;
using TestStation.Documents;

namespace TestStation.Reports.Tests;

public partial class LanguageTests
{
    private static readonly Language Chinese = Language.Find("zh-CN")!;

    [TestCase(
        "Supply current is 16.8 mA; at most 12 mA required, §5.2, assumed",
        "工作电流为 16.8 mA；要求不大于 12 mA（§5.2，假定）"
    )]
    [TestCase("Missing line: row 17 is dark; not allowed, §7.1.3", "缺线：第 17 行不亮；不允许（§7.1.3）")]
    [TestCase("Is the outline within the drawing? Answered no, §7.1.3", "外形尺寸是否符合图纸？回答：否（§7.1.3）")]
    [TestCase(
        "1 of 20 units has a major defect, and 1 rejects the lot. Released on concession by Li: pass, or dust",
        "20 件中有 1 件存在严重缺陷，达到拒收数 1。由 Li 让步接收：pass, or dust"
    )]
    [TestCase("Something nobody foresaw; with {0}, too.", "Something nobody foresaw; with {0}, too.")]
    public void A_stored_message_is_translated_and_a_persons_words_are_not(string english, string chinese) =>
        Assert.That(Chinese.T(english), Is.EqualTo(chinese));

    [Test]
    public void Whatever_the_grader_says_is_translated_with_all_its_figures(
        [ValueSource(typeof(Parts), nameof(Parts.All))] string part
    )
    {
        var (recipe, random) = (Parts.Recipe(part), new Random(1));
        var kinds = Enum.GetValues<DefectKind>().Where(recipe.Criteria.Covers).ToArray();
        Defect Any()
        {
            var (kind, size, stretch, doubt) = (
                kinds[random.Next(kinds.Length)],
                random.Next(1, 70) / 100.0,
                random.Next(3) == 0 ? 30 : 1,
                random.Next(2) / 100.0
            );
            return new Defect(kind, random.Next(-10, 120) / 10.0, 5, Math.Round(size * stretch, 2), size)
            {
                Uncertainty = new(doubt, doubt, 10 * doubt),
                Semu = kind == DefectKind.Mura && stretch == 1 ? 5 * size : null,
                DepthMm = kind.IsChip() && doubt == 0 ? 0.3 : null,
            };
        }
        for (var unit = 0; unit < 1500; unit++)
        {
            var copies = random.Next(1, 6);
            var grade = Grader.Grade(
                recipe.Criteria,
                recipe.Panel,
                [
                    .. new[] { Any(), Any() }.SelectMany(one =>
                        Enumerable
                            .Range(0, copies)
                            .Select(i => one with { YMm = 5 + i * recipe.Panel.PitchMm * (1 + unit % 3) })
                    ),
                ]
            );
            foreach (
                var english in grade
                    .Violations.Select(violation => violation.Message)
                    .Concat(grade.Defects.Select(graded => graded.Standing))
            )
            {
                var chinese = Chinese.T(english);
                Assert.That(English().IsMatch(chinese), Is.False, $"{english} → {chinese}");
                Assert.That(
                    Figure().Matches(chinese).Select(figure => figure.Value),
                    Is.EquivalentTo(Figure().Matches(english).Select(figure => figure.Value)),
                    $"{english} → {chinese}"
                );
            }
        }
    }

    [GeneratedRegex(@"(?<![A-Za-z])(?!mm|Semu|Mura)[A-Za-z]{2,}")]
    private static partial Regex English();

    [GeneratedRegex(@"\d+(\.\d+)*")]
    private static partial Regex Figure();
}
