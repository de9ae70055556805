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

        Assert.That(recipe.Part, Is.EqualTo(part));
        Assert.That(recipe.Panel.WidthMm, Is.EqualTo(width));
        Assert.That(recipe.Panel.HeightMm, Is.EqualTo(height));
        Assert.That(recipe.Limits["supply-current"].Max, Is.EqualTo(current));
        Assert.That(recipe.Limits["luminance"].Min, Is.EqualTo(luminance));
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
        AssertRefused(() => Parts.With(yaml), message);

    [Test]
    public void Files_that_include_each_other_are_refused()
    {
        using var scratch = new Scratch();
        var first = scratch.Write("a.yaml", "include: b.yaml");
        scratch.Write("b.yaml", "include: a.yaml");

        AssertRefused(() => new RecipeCatalog().Load(first), "include each other");
    }

    [Test]
    public void Aliases_cannot_blow_a_small_file_up()
    {
        var yaml = "a0: &a0 [x, x, x, x, x, x, x, x]\n";
        for (var level = 1; level <= 12; level++)
        {
            var aliases = Enumerable.Repeat($"*a{level - 1}", 8);
            yaml += $"a{level}: &a{level} [{string.Join(", ", aliases)}]\n";
        }

        AssertRefused(() => Parts.With(yaml), "200000 values");
    }

    [Test]
    public void The_datasheets_worked_example_gives_60_hertz()
    {
        const string Link = """
            link:
              laneRate: 457 Mbit/s
              horizontal: { sync: 33, back: 100, front: 100 }
              vertical: { sync: 2, back: 30, front: 20 }
            """;

        var frameRate = Parts.With(Link, Parts.Touch).Link.Figures.Single(figure => figure.Name == "frame-rate");

        Assert.That(frameRate.Value, Is.EqualTo(60).Within(0.01));
    }

    [Test]
    public void Units_convert_without_rounding_noise()
    {
        var limit = Parts.With("limits: { supply-current: { max: 0.0123 A, typ: 7000 µA } }").Limits["supply-current"];

        Assert.That(limit.Max, Is.EqualTo(12.3));
        Assert.That(limit.Typical, Is.EqualTo(7));
    }

    [Test]
    public void The_audit_lists_gaps_and_open_ended_bands()
    {
        var audit = RecipeAudit.Of(Parts.Recipe(Parts.Touch));

        var gaps = audit.GapNotes.Select(note => note.English).ToList();
        Assert.That(gaps, Has.Count.EqualTo(11));
        Assert.That(gaps, Has.Some.StartsWith("spot (§8.1.4): nothing is printed for 0.35–0.40 mm"));
        Assert.That(gaps, Has.Some.Contains("0.06–0.07"));
        Assert.That(audit.WarningNotes.Select(note => note.English), Has.Exactly(4).Contains("however large"));
    }

    [Test]
    public void An_overlap_is_listed_and_counts_in_the_larger_band()
    {
        var recipe = Parts.With(
            "cosmetic: { spot: { bands: [{ upTo: 0.3 mm, allow: any }, { above: 0.2 mm, allow: 0 }] } }"
        );

        var overlap = RecipeAudit.Of(recipe).OverlapNotes.Single();
        Assert.That(overlap.English, Does.Contain("0.20–0.30 mm is in two bands"));
        Assert.That(GradeOfSpot(recipe, 0.25).Verdict, Is.EqualTo(Verdict.Fail));
    }

    [Test]
    public void Borrowed_criteria_are_marked_assumed()
    {
        var recipe = Parts.Recipe(Parts.Square);

        var violation = GradeOfSpot(recipe, 1).Violations.Single();
        Assert.That(violation.Finding.English, Does.EndWith("§7.1.4, assumed"));
        Assert.That(
            recipe.Assumptions.Select(assumption => assumption.Key),
            Is.SupersetOf(new[] { "sampling", "cosmetic", "limits.supply-current" })
        );
    }

    [Test]
    public void A_recipe_is_the_same_in_any_encoding_and_when_restored()
    {
        const string Yaml = "include: KD020QVRMA028.yaml\ndescription: 25 °C §4\n";
        using var scratch = new Scratch();
        var catalog = new RecipeCatalog();
        var plain = catalog.Load(scratch.Write("plain.yaml", Yaml));
        Assert.That(plain.Hash, Is.Not.EqualTo(Parts.Recipe().Hash));

        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.Latin1 })
        {
            byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(Yaml.Replace("\n", "\r\n"))];
            var recipe = catalog.Load(scratch.Write("r.yaml", bytes));
            Assert.That(recipe.Hash, Is.EqualTo(plain.Hash), encoding.WebName);
        }

        var restored = RecipeCatalog.Restore(plain.Files);
        Assert.That(restored.Hash, Is.EqualTo(plain.Hash));
        Assert.That(restored.Description, Is.EqualTo("25 °C §4"));
    }

    [Test]
    public void A_plants_recipe_goes_before_the_built_in_one_that_it_builds_on()
    {
        const string Name = $"{Parts.Small}.yaml";
        using var scratch = new Scratch();
        scratch.Write(Name, $"include: {Name}\nlimits: {{ supply-current: {{ max: 9 mA }} }}");

        var recipe = new RecipeCatalog(scratch.Root).Load(Parts.Small);

        Assert.That(recipe.Limits["supply-current"].Max, Is.EqualTo(9));
    }

    [Test]
    public void A_changed_limit_no_longer_cites_the_datasheet()
    {
        using var scratch = new Scratch();
        var path = scratch.Write(
            "loose.yaml",
            $"include: {Parts.Small}.yaml\nlimits: {{ luminance: {{ min: 100 cd/m2 }} }}"
        );

        var basis = new RecipeCatalog().Load(path).Limits["luminance"].Basis;

        Assert.That(basis, Is.EqualTo(new Basis(null, "Changed in loose.yaml from the figure of §5.3.")));
        Assert.That(Parts.Recipe().Limits["luminance"].Basis.Source, Is.EqualTo("§5.3"));
    }

    [TestCase("rails: { VCI: { protection: { currentLimit: 10 mA } } }")]
    [TestCase("limits: { supply-current: { max: 12 A } }")]
    public void A_current_limit_that_would_hide_an_over_current_is_refused(string change) =>
        AssertRefused(() => Parts.With(change), "no module could ever fail");

    [TestCase("")]
    [TestCase("SN1\n")]
    [TestCase("../x")]
    [TestCase("<b>")]
    public void A_serial_of_the_wrong_form_is_refused(string serial) =>
        Assert.That(() => Parts.Recipe().CheckSerial(serial), Throws.TypeOf<InputException>());

    private static void AssertRefused(Func<Recipe> load, string message) =>
        Assert.That(() => load(), Throws.TypeOf<InputException>().With.Message.Contains(message));

    private static Grade GradeOfSpot(Recipe recipe, double size) =>
        Grader.Grade(recipe.Criteria, recipe.Panel, [new Defect(DefectKind.Spot, 5, 5, size, size)]);
}
