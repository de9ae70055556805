using System.Text;

namespace TestStation.Sequences.Tests;

public class RecipeTests
{
    [TestCase(Parts.Small, 30.6, 40.8, 12, 200)]
    [TestCase(Parts.Bare, 62.1, 110.4, 80, 420)]
    [TestCase(Parts.Touch, 62.1, 110.4, 80, 380)]
    [TestCase(Parts.Square, 89.28, 89.28, 100, 900)]
    public void Built_in_recipes_hold_their_datasheets_figures(
        string part,
        double width,
        double height,
        double current,
        double luminance
    )
    {
        var recipe = new RecipeCatalog().Load(part.ToLowerInvariant());
        Assert.That(
            (
                recipe.Part,
                recipe.Panel.WidthMm,
                recipe.Panel.HeightMm,
                recipe.Limits["supply-current"].Max,
                recipe.Limits["luminance"].Min
            ),
            Is.EqualTo((part, width, height, (double?)current, (double?)luminance))
        );
    }

    [TestCase("backlight:\n  curent: 70 mA", "own.yaml:3: backlight: unknown key 'curent'; did you mean 'current'?")]
    [TestCase(
        "limits:\n  luminence: { min: 1 cd/m2 }",
        "own.yaml:3: limits: unknown key 'luminence'; did you mean 'luminance'?"
    )]
    [TestCase("limits: { supply-current: { max: 12 V } }", "'12 V' has the wrong unit; this is a current")]
    [TestCase("limits: { supply-current: { max: 12 } }", "'12' has no unit")]
    [TestCase("limits:\n  supply-current:\n    max: 12,5 mA", "write a decimal point")]
    [TestCase("limits: { supply-current: { max: } }", "expected a value")]
    [TestCase("limits: { luminance: { min: 300 cd/m2 } }", "'typ' is not at least 300")]
    [TestCase("limits: { rise-time: { max: 3 ms } }", "give the datasheet's section")]
    [TestCase("rails: { VCI: { set: 5 V } }", "5 V is above the absolute maximum of 4.6 V, §5.1")]
    [TestCase("rails: { VCI: { set: 3.5 V } }", "outside the operating range")]
    [TestCase("rails: { VCI: { protection: { overVoltage: 5 V } } }", "no more than the absolute maximum")]
    [TestCase("backlight: { current: 0.1 A }", "100 mA is outside the backlight's rating")]
    [TestCase("link: { writeClock: 20 MHz }", "give 50 ns; at least 66 ns required, §6.3")]
    [TestCase("panel: { pitch: 0.1725 mm }", "columns and rows times the pitch give 41.4")]
    [TestCase("sequence: []", "would test nothing")]
    [TestCase("sequence: [{ step: power-up }]", "'power-up' needs 'safe-state' before it")]
    [TestCase(
        "sequence: [{ step: query, name: v, instrument: supply, send: 'VOLT? ;VOLT 9', limit: { max: 1, assumed: x } }]",
        "must be one SCPI query"
    )]
    [TestCase("extraSteps: [{ after: backlite, step: wait, name: w, time: 1 s }]", "did you mean 'backlight'")]
    [TestCase("cosmetic: { spot: { bands: [{ upTo: 1 mm, allow: any }] } }", "the last band must have no 'upTo'")]
    [TestCase("part: A\npart: B", "own.yaml:3: 'part' is given twice")]
    [TestCase("part: [A", "not valid YAML")]
    [TestCase("format: 2", "newer TestStation")]
    public void A_wrong_recipe_is_refused_with_place_and_cause(string yaml, string message) =>
        Assert.That(() => Parts.With(yaml), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [Test]
    public void Files_that_include_each_other_are_refused()
    {
        using var scratch = new Scratch();
        scratch.Write("b.yaml", "include: a.yaml");
        Assert.That(
            () => new RecipeCatalog().Load(scratch.Write("a.yaml", "include: b.yaml")),
            Throws.TypeOf<InputException>().With.Message.Contains("include each other")
        );
    }

    [Test]
    public void Aliases_cannot_blow_a_small_file_up()
    {
        var yaml =
            "a0: &a0 [x, x, x, x, x, x, x, x]\n"
            + string.Concat(
                Enumerable
                    .Range(1, 12)
                    .Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 8))}]\n")
            );
        Assert.That(() => Parts.With(yaml), Throws.TypeOf<InputException>().With.Message.Contains("200000 values"));
    }

    [Test]
    public void The_datasheets_worked_example_gives_60_hertz()
    {
        var recipe = Parts.With(
            "link: { laneRate: 457 Mbit/s, horizontal: { sync: 33, back: 100, front: 100 }, vertical: { sync: 2, back: 30, front: 20 } }",
            Parts.Touch
        );
        Assert.That(
            recipe.Link.Figures.Single(figure => figure.Name == "frame-rate").Value,
            Is.EqualTo(60).Within(0.01)
        );
    }

    [Test]
    public void Units_convert_without_rounding_noise() =>
        Assert.That(
            Parts.With("limits: { supply-current: { max: 0.0123 A, typ: 7000 µA } }").Limits["supply-current"],
            Has.Property("Max").EqualTo(12.3).And.Property("Typical").EqualTo(7)
        );

    [Test]
    public void The_audit_lists_gaps_overlaps_and_open_ended_bands()
    {
        var audit = RecipeAudit.Of(Parts.Recipe(Parts.Touch));
        Assert.That(
            audit.Gaps,
            Has.Count.EqualTo(11)
                .And.Some.StartsWith("spot (§8.1.4): nothing is printed for 0.35–0.40 mm")
                .And.Some.Contains("0.06–0.07")
        );
        Assert.That(audit.Warnings, Has.Exactly(4).Contains("however large"));
        var overlapping = Parts.With(
            "cosmetic: { spot: { bands: [{ upTo: 0.3 mm, allow: any }, { above: 0.2 mm, allow: 0 }] } }"
        );
        Assert.That(RecipeAudit.Of(overlapping).Overlaps.Single(), Does.Contain("0.20–0.30 mm is in two bands"));
        Assert.That(
            Grader
                .Grade(overlapping.Criteria, overlapping.Panel, [new Defect(DefectKind.Spot, 5, 5, 0.25, 0.25)])
                .Verdict,
            Is.EqualTo(Verdict.Fail)
        );
    }

    [Test]
    public void Borrowed_criteria_are_marked_assumed()
    {
        var recipe = Parts.Recipe(Parts.Square);
        Assert.That(
            Grader
                .Grade(recipe.Criteria, recipe.Panel, [new Defect(DefectKind.Spot, 5, 5, 1, 1)])
                .Violations.Single()
                .Message,
            Does.EndWith("§7.1.4, assumed")
        );
        Assert.That(
            recipe.Assumptions.Select(assumption => assumption.Key),
            Is.SupersetOf(new[] { "sampling", "cosmetic", "limits.supply-current" })
        );
    }

    [Test]
    public void A_recipe_is_the_same_in_any_encoding_and_when_restored()
    {
        using var scratch = new Scratch();
        const string Yaml = "include: KD020QVRMA028.yaml\ndescription: 25 °C §4\n";
        var hashes = new[] { Encoding.UTF8, Encoding.Unicode, Encoding.Latin1 }.Select(encoding =>
            new RecipeCatalog()
                .Load(
                    scratch.Write(
                        "r.yaml",
                        [.. encoding.GetPreamble(), .. encoding.GetBytes(Yaml.Replace("\n", "\r\n"))]
                    )
                )
                .Hash
        );
        var plain = new RecipeCatalog().Load(scratch.Write("plain.yaml", Yaml));
        Assert.That(hashes, Is.All.EqualTo(plain.Hash).And.All.Not.EqualTo(Parts.Recipe().Hash));
        Assert.That(
            RecipeCatalog.Restore(plain.Files),
            Has.Property("Hash").EqualTo(plain.Hash).And.Property("Description").EqualTo("25 °C §4")
        );
    }

    [Test]
    public void A_plants_recipe_goes_before_the_built_in_one_that_it_builds_on()
    {
        using var scratch = new Scratch();
        scratch.Write(
            $"{Parts.Small}.yaml",
            $"include: {Parts.Small}.yaml\nlimits: {{ supply-current: {{ max: 9 mA }} }}"
        );
        Assert.That(new RecipeCatalog(scratch.Root).Load(Parts.Small).Limits["supply-current"].Max, Is.EqualTo(9));
    }

    [Test]
    public void A_changed_limit_no_longer_cites_the_datasheet()
    {
        using var scratch = new Scratch();
        var recipe = new RecipeCatalog().Load(
            scratch.Write("loose.yaml", $"include: {Parts.Small}.yaml\nlimits: {{ luminance: {{ min: 100 cd/m2 }} }}")
        );
        Assert.That(
            recipe.Limits["luminance"].Basis,
            Is.EqualTo(new Basis(null, "Changed in loose.yaml from the figure of §5.3."))
        );
        Assert.That(Parts.Recipe().Limits["luminance"].Basis.Source, Is.EqualTo("§5.3"));
    }

    [TestCase("rails: { VCI: { protection: { currentLimit: 10 mA } } }")]
    [TestCase("limits: { supply-current: { max: 12 A } }")]
    public void A_current_limit_that_would_hide_an_over_current_is_refused(string change)
    {
        using var scratch = new Scratch();
        Assert.That(
            () => new RecipeCatalog().Load(scratch.Write("r.yaml", $"include: {Parts.Small}.yaml\n{change}")),
            Throws.TypeOf<InputException>().With.Message.Contains("no module could ever fail")
        );
    }

    [TestCase("")]
    [TestCase("SN1\n")]
    [TestCase("../x")]
    [TestCase("<b>")]
    public void A_serial_of_the_wrong_form_is_refused(string serial) =>
        Assert.That(() => Parts.Recipe().CheckSerial(serial), Throws.TypeOf<InputException>());
}
