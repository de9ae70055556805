using TestStation.Visa;

namespace TestStation.Station.Tests;

/// <summary>Defects that are typed at the terminal, under the rules that the console's page has too.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public class DefectEntryTests
{
    private readonly StringWriter warnings = new();

    [Test]
    public async Task The_operator_is_asked_again_until_the_answer_makes_sense()
    {
        // The n is a full-width one, as a Chinese input method types it.
        string[] isItFree = ["", "ｎ"];
        string[] kind = ["9", "2"];
        string[] place = ["-2", "1,5"];
        string[] size = ["big", "3", "0.5", "0.2"];
        var person = Typing([.. isItFree, .. kind, .. place, .. size, "YES"]);

        var defects = await person.EnterDefectsAsync([DefectKind.Crack, DefectKind.EdgeChip], CancellationToken.None);

        var expected = new Defect(DefectKind.EdgeChip, XMm: -2, YMm: 1.5, LengthMm: 3, WidthMm: 0.5) { DepthMm = 0.2 };
        Assert.That(defects.Single(), Is.EqualTo(expected));
    }

    [Test]
    public async Task Silence_is_an_error()
    {
        var person = Typing("maybe");

        await Assert.ThatAsync(
            () => person.AskAsync(Message.Term("Sound?"), CancellationToken.None),
            Throws.TypeOf<BenchException>()
        );
    }

    [Test]
    public async Task A_figure_far_off_the_module_is_asked_for_again()
    {
        string[] across = ["150", "15"];
        string[] down = ["-20", "20"];
        string[] length = ["400", "0.4"];
        string[] width = ["0", "0.3"];

        var spot = await EnterAsync(DefectKind.PolarizerSpot, [.. across, .. down, .. length, .. width]);

        Assert.That(spot, Is.EqualTo(new Defect(DefectKind.PolarizerSpot, 15, 20, LengthMm: 0.4, WidthMm: 0.3)));

        // The picture is 30.6 × 40.8 mm, in an outline that is 52.1 mm high and so 11.3 mm larger.
        string[] expected =
        [
            "teststation: give a number above -11.3 and up to 41.9",
            "teststation: give a number above -11.3 and up to 52.1",
            "teststation: give a number above 0 and up to 52.1",
            "teststation: give a number above 0 and up to 52.1",
        ];
        Assert.That(warnings.ToString().TrimEnd().Split(Environment.NewLine), Is.EqualTo(expected));
    }

    [Test]
    public async Task The_longer_side_is_the_length_whichever_was_typed_first()
    {
        var scratch = await EnterAsync(DefectKind.CoverScratch, "5", "6", "0.05", "4");

        Assert.That(scratch, Is.EqualTo(new Defect(DefectKind.CoverScratch, 5, 6, LengthMm: 4, WidthMm: 0.05)));
    }

    [Test]
    public async Task A_chips_length_runs_along_the_edge_even_if_it_is_the_shorter_side()
    {
        var chip = await EnterAsync(DefectKind.EdgeChip, "0", "6", "0.5", "2", "0.2");

        Assert.That(chip.LengthMm, Is.EqualTo(0.5));
        Assert.That(chip.WidthMm, Is.EqualTo(2));
    }

    private TerminalOperator Typing(params string[] lines)
    {
        var input = new StringReader(string.Join('\n', lines) + "\n");
        var terminal = new Terminal(new Streams(input, TextWriter.Null, warnings), json: false);
        return new TerminalOperator(terminal, Parts.Recipe().Panel);
    }

    /// <param name="figures">Across, down, length, width and, for a chip, depth.</param>
    private async Task<Defect> EnterAsync(DefectKind kind, params string[] figures)
    {
        // No, it is not free of defects; it is the first kind; and yes, that is all.
        var person = Typing(["n", "1", .. figures, "y"]);
        var defects = await person.EnterDefectsAsync([kind], CancellationToken.None);
        return defects.Single();
    }
}
