using ClosedXML.Excel;
using TestStation.Sequencer;
using static TestStation.Sequences.Tests.Glass;
using static TestStation.Support.PercentDefects;

namespace TestStation.Sequences.Tests;

/// <summary>The limits in per cent: in recipes and tables, and where there is none.</summary>
public class PercentLimitTests
{
    private const string Header = "unit,kind,x_mm,y_mm,length_mm,width_mm,percent";

    private static readonly Recipe WithoutTwo = Parts.With("cosmetic: { band: ~, grain: ~ }");

    [Test]
    public void A_recipe_sets_its_own_limit_and_class()
    {
        var recipe = Parts.With("cosmetic: { band: { max: 1.5 %, severity: major, source: §9, assumed: ~ } }");

        var violation = GradeOf(recipe, Of(DefectKind.Band, 2)).Violations.Single();

        Assert.That(violation.Severity, Is.EqualTo(Severity.Major));
        Assert.That(violation.Finding.English, Does.EndWith("at most 1.5 %, §9"));
    }

    [TestCase("{ max: 3 }", "has no unit")]
    [TestCase("{ max: 3 mm }", "wrong unit")]
    [TestCase("{ max: 0 % }", "cosmetic.band.max")]
    [TestCase("{ max: ~ }", "'max'")]
    [TestCase("{ min: 1 % }", "unknown key 'min'")]
    [TestCase("{ assumed: ~ }", "'source'")]
    public void A_wrong_limit_is_refused(string block, string words) =>
        Assert.That(
            () => Parts.With($"cosmetic: {{ band: {block} }}"),
            Throws.TypeOf<InputException>().With.Message.Contains(words)
        );

    [Test]
    public void A_kind_without_a_limit_is_not_covered_and_that_is_said()
    {
        Assert.That(WithoutTwo.Criteria.MaxPercentOf(DefectKind.Band), Is.Null);
        Assert.That(WithoutTwo.Criteria.Covers(DefectKind.Band), Is.False);
        Assert.That(English(NotChecked.OfPictures(WithoutTwo)), Has.One.EqualTo("No limit in the recipe: band, grain"));
        Assert.That(English(RecipeAudit.Of(WithoutTwo).WarningNotes), Has.One.EndsWith("band, grain"));
        Assert.That(English(NotChecked.OfPictures(Parts.Recipe())), Has.None.StartsWith("No limit"));
    }

    [Test]
    public void What_the_camera_could_not_check_is_listed_and_calls_for_no_engineer()
    {
        var missing = NotChecked.PatternsMissing([Message.Verbatim("box")], [DefectKind.Crosstalk.Noun()]);
        var unseen = NotChecked.ByCamera(DefectKind.LightLeak.Noun(), Message.Verbatim("Black is too dark."));
        var note = Message.Verbatim("a note");
        var result = Results.Pass with { Remarks = [missing, note, unseen] };

        Assert.That(
            NotChecked.Of(Parts.Recipe(), result),
            Does.Contain(missing).And.Contain(unseen).And.No.Member(note)
        );
        Assert.That(result.Cautions, Is.Empty);
    }

    [Test]
    public void Regrading_follows_the_limit_and_knows_what_was_never_searched_for()
    {
        var result = Results.Of(6, Of(DefectKind.Band, 3));
        StepPlan[] currentOnly = [new(StepKind.SupplyCurrent, "supply-current")];
        var stricter = Parts.With("cosmetic: { band: { max: 1.25 % }, waving: { max: 1.9 % } }");

        Assert.That(Regrader.Under(stricter with { Sequence = currentOnly }, result).Verdict, Is.EqualTo(Verdict.Fail));
        Assert.That(
            Regrader.Under(WithoutTwo with { Sequence = currentOnly }, result).Verdict,
            Is.EqualTo(Verdict.Pass)
        );
        Assert.That(Regrader.NotSearchedFor(stricter, Parts.Recipe()), Is.EqualTo([DefectKind.Waving]));
        Assert.That(
            Regrader.NotSearchedFor(Parts.Recipe(), WithoutTwo),
            Is.EqualTo([DefectKind.Band, DefectKind.Grain])
        );
        Assert.That(Regrader.NotSearchedFor(WithoutTwo, WithoutTwo), Is.Empty);
    }

    [Test]
    public void A_leak_that_a_stress_brought_about_fails_the_module()
    {
        var rule = Parts.Recipe().Reliability! with { NewDefects = [DefectKind.LightLeak] };

        var faults = rule.Faults(Results.Pass, Results.Of(6, Of(DefectKind.LightLeak, 60)));

        Assert.That(English(faults), Has.One.StartsWith("New defect: light leak"));
    }

    [TestCase("A,band,5,5,,,2.5", "")]
    [TestCase("A,band,5,5,30,1,2.6", "band")]
    [TestCase("A,crosstalk,,,,,0.3", "")]
    [TestCase("A,wrong gamma,,,,,", "wrong-gamma")]
    [TestCase("A,spot,5,5,0.1,0.1,most", "", Description = "An older table's own column of that name")]
    public void A_table_gives_the_figure(string row, string broken)
    {
        using var scratch = new Scratch();

        var unit = DefectTable.Read(scratch.Write("d.csv", $"{Header}\n{row}\n"), Parts.Recipe()).Single();

        Assert.That(Broken([.. unit.Defects]), Is.EqualTo(broken));
    }

    [Test]
    public void A_workbooks_percentage_does_not_pass_as_a_hundredth_of_itself()
    {
        using var scratch = new Scratch();
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet();
        sheet.Cell(1, 1).InsertData(new[] { Header.Split(','), ["A", "grain"] });
        sheet.Cell(2, 7).SetValue(0.05).Style.NumberFormat.Format = "0%";
        book.SaveAs(scratch["d.xlsx"]);

        Assert.That(
            () => DefectTable.Read(scratch["d.xlsx"], Parts.Recipe()),
            Throws.TypeOf<InputException>().With.Message.Contains("formatted as a percentage")
        );
    }

    [Test]
    public void Custom_is_no_word_for_a_pattern()
    {
        Assert.That(Names.Find<Pattern>("custom"), Is.Null);
        Assert.That(Names.All<Pattern>(), Does.Not.Contain("custom"));
    }

    [TestCase(DefectKind.Band, 9, 0.5, 0, 1)]
    [TestCase(DefectKind.Band, 0, 3, 0, 2)]
    [TestCase(DefectKind.Band, 0, 0, 90, 2)]
    [TestCase(DefectKind.Band, 0, 0, 179, 1)]
    [TestCase(DefectKind.LightLeak, 4, 0, 60, 1)]
    [TestCase(DefectKind.LightLeak, 0, 9, 0, 2)]
    [TestCase(DefectKind.Grain, 9, 9, 90, 1)]
    public void Two_looks_at_one_fault_list_it_once(DefectKind kind, double right, double down, double angle, int count)
    {
        var first = DoubtfulBand with { Kind = kind, Percent = 500 };
        var second = first with { XMm = first.XMm + right, YMm = first.YMm + down, AngleDegrees = angle, Percent = 1 };

        var merged = DefectMerger.Merge([GradeOf(Parts.Recipe(), first), GradeOf(Parts.Recipe(), second)]).ToList();

        Assert.That(merged, Has.Count.EqualTo(count).And.Contain(first));
    }

    private static IEnumerable<string> English(IEnumerable<Message> messages) =>
        messages.Select(message => message.English);
}
