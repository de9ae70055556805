using NUnit.Framework.Constraints;

namespace TestStation.Sequences.Tests;

/// <summary>
/// A recipe that breaks a rule stands for one that an earlier version accepted: it is refused as a file, and still read
/// from the records.
/// </summary>
public class StoredRecipeTests
{
    [TestCase("colour: blue", "unknown key 'colour'")]
    [TestCase("backlight: { curent: 70 mA }", "unknown key 'curent'")]
    [TestCase("limits: { flicker: { max: 3 dB, source: §1 } }", "unknown key 'flicker'")]
    [TestCase("sampling: { level: IV }", "unknown level 'IV'")]
    [TestCase("touch: { rail: AVDD }", "unknown rail 'AVDD'")]
    [TestCase("touch: { controller: FT5406 }", "unknown touch controller 'FT5406'")]
    [TestCase("extraSteps: [{ after: lunch, step: wait, name: w, time: 1 s }]", "unknown step 'lunch'")]
    public void A_key_or_name_that_is_not_known_is_refused_only_in_a_file(string yaml, string refusal) =>
        AssertRefusedOnlyInFile(yaml, refusal);

    [TestCase("sampling: { minor: 0.5 }", "there is no AQL of 0.5")]
    [TestCase("reliability: { samples: 2000 }", "from 1 to 1000")]
    [TestCase("cosmetic: { mura: { maxSemu: 0 } }", "must be above zero")]
    [TestCase("backlight: { settle: 2000 min }", "between zero and a day")]
    [TestCase("zones: { border: -1 mm }", "must not be negative")]
    [TestCase("link: { bitsPerPixel: 20 }", "must be 12, 16, 18 or 24")]
    [TestCase("optics: { points: { at: [50 %] } }", "two to five positions")]
    [TestCase("touch: { points: [{ x: 120 %, y: 50 % }] }", "inside the active area")]
    [TestCase("touch: { points: [] }", "at least one point")]
    [TestCase("touch: { address: 0xBA }", "a GT911 answers at")]
    [TestCase("touch: { productId: GT911 }", "at most four characters")]
    [TestCase("controller: { identity: { expect: 98 81 00 } }", "the same number for each register")]
    [TestCase("serial: '('", "not a usable regular expression")]
    public void A_value_out_of_range_is_refused_only_in_a_file(string yaml, string refusal) =>
        AssertRefusedOnlyInFile(yaml, refusal);

    [TestCase("rails: { VCI: { set: 7 V } }", "above the absolute maximum of 6.5 V")]
    [TestCase("rails: { VCI: { set: 3.5 V } }", "outside the operating range")]
    [TestCase("rails: { VCI: { protection: { overVoltage: 7 V } } }", "no more than the absolute maximum")]
    [TestCase("backlight: { current: 100 mA }", "outside the backlight's rating")]
    [TestCase("backlight: { rated: { typ: ~ } }", "give 'typ' or 'max'")]
    [TestCase("link: { laneRate: 600 Mbit/s }", "the link's settings give")]
    public void A_setting_beyond_a_rating_is_refused_only_in_a_file(string yaml, string refusal) =>
        AssertRefusedOnlyInFile(yaml, refusal);

    [TestCase("panel: { pitch: 0.08 mm }", "times the pitch give")]
    [TestCase("panel: { outline: { width: 60 mm } }", "smaller than the active area")]
    [TestCase("limits: { supply-current: { min: 90 mA } }", "'min' is above 'max'")]
    [TestCase("limits: { luminance: { min: 500 cd/m2 } }", "'typ' is not at least 500")]
    [TestCase("rails: { VCI: { protection: { currentLimit: 10 mA } } }", "no module could ever fail")]
    [TestCase("backlight: { compliance: { max: 20 V } }", "highest forward voltage")]
    public void Figures_that_contradict_each_other_is_refused_only_in_a_file(string yaml, string refusal) =>
        AssertRefusedOnlyInFile(yaml, refusal);

    [TestCase("limits: { response-time: { max: 30 ms } }", "give the datasheet's section")]
    [TestCase("limits: { response-time: { source: §1 } }", "give 'min', 'typ' or 'max'")]
    [TestCase("limits: { touch-error: ~ }", "needs 'touch-error'")]
    [TestCase("rails: { IOVCC: ~, VCI: ~, CTP-VDD: ~ }", "at least one rail")]
    public void A_thing_left_out_is_refused_only_in_a_file(string yaml, string refusal) =>
        AssertRefusedOnlyInFile(yaml, refusal);

    [TestCase("cosmetic: { spot: { bands: [{ allow: 1 }, { allow: 0 }] } }", "from small to large")]
    [TestCase("cosmetic: { spot: { bands: [{ upTo: 1 mm, allow: 1 }] } }", "must have no 'upTo'")]
    [TestCase("cosmetic: { spot: { bands: [{ above: 2 mm, upTo: 1 mm, allow: 1 }] } }", "less than 'upTo'")]
    [TestCase("cosmetic: { spot: { bands: [{ allow: 1, gradeAs: spot }] } }", "unknown key 'gradeAs'")]
    [TestCase("cosmetic: { spot: { zones: [] } }", "at least one zone")]
    [TestCase(
        "cosmetic: { dots: { bright: 1, dark: 1, total: 1, adjacentPairs: 0, apart: 5 mm, source: §1 } }",
        "not both"
    )]
    public void A_flawed_table_is_refused_only_in_a_file(string yaml, string refusal) =>
        AssertRefusedOnlyInFile(yaml, refusal);

    [TestCase("sequence: [{ step: power-up }, { step: safe-state }]", "needs 'safe-state' before it")]
    [TestCase("sequence: [{ step: safe-state }, { step: safe-state }]", "two steps are called")]
    [TestCase("sequence: []", "would test nothing")]
    [TestCase(
        "sequence: [{ step: group, name: g, timeout: 1 s, steps: [{ step: safe-state }] }]",
        "no time-out of its own"
    )]
    [TestCase(
        "sequence: [{ step: query, name: v, instrument: dmm, send: VOLT 9, limit: { max: 1, source: §1 } }]",
        "one SCPI query"
    )]
    [TestCase(
        "sequence: [{ step: query, name: v, instrument: dmm, send: 'V?', limit: { typ: 1, source: §1 } }]",
        "a typical value is no limit"
    )]
    public void A_flawed_sequence_is_refused_only_in_a_file(string yaml, string refusal) =>
        AssertRefusedOnlyInFile(yaml, refusal);

    [TestCase("part: A\npart: B", "is given twice")]
    [TestCase("---\npart: B", "a second document")]
    public void A_flawed_file_is_refused_only_in_a_file(string yaml, string refusal) =>
        AssertRefusedOnlyInFile(yaml, refusal);

    [Test]
    public void Limits_on_size_hold_only_for_a_file()
    {
        var deepList = new string('[', 30) + new string(']', 30);
        var longKey = new string('k', 201);
        var manyValues = string.Join(",", Enumerable.Repeat("x", 200_000));

        AssertRefusedOnlyInFile($"notes: {deepList}", "more than 24 levels");
        AssertRefusedOnlyInFile($"notes: [{manyValues}]", "200000 values");
        AssertRefusedOnlyInFile($"{longKey}: x", "at most 200 characters");
    }

    [Test]
    public void The_limit_on_included_files_holds_only_for_a_file()
    {
        const int Links = 40;
        List<RecipeFile> chain =
        [
            .. Enumerable.Range(0, Links).Select(i => new RecipeFile($"{i}.yaml", $"include: {i + 1}.yaml")),
        ];
        chain.Add(new RecipeFile($"{Links}.yaml", $"include: {Parts.Touch}.yaml"));
        using var scratch = new Scratch();
        chain.ForEach(file => scratch.Write(file.Name, file.Text));

        Assert.That(() => new RecipeCatalog().Load(scratch["0.yaml"]), IsRefusal("more than 32 files"));
        Assert.That(
            RecipeCatalog.Restore([.. chain, .. Parts.Recipe(Parts.Touch).Files]).Part,
            Is.EqualTo(Parts.Touch)
        );
    }

    [Test]
    public void A_stored_recipe_keeps_the_figures_that_would_be_refused()
    {
        var recipe = Restore(
            """
            sampling: { minor: 0.5, level: IV }
            rails: { VCI: { set: 7 V } }
            sequence: [{ step: power-up }, { step: safe-state }]
            """
        );

        Assert.That(recipe.Sampling.MinorAql, Is.EqualTo(0.5));
        Assert.That(recipe.Sampling.Level, Is.EqualTo("IV"));
        Assert.That(recipe.Rails.Single(rail => rail.Name == "VCI").Volts, Is.EqualTo(7));
        Assert.That(recipe.Sequence.Select(step => step.Name), Is.EqualTo(new[] { "power-up", "safe-state" }));
    }

    [Test]
    public void A_stored_limit_on_an_unknown_quantity_is_left_out()
    {
        var recipe = Restore("limits: { flicker: { max: 3 dB, source: §1 } }");

        Assert.That(recipe.Limits, Is.EquivalentTo(Parts.Recipe(Parts.Touch).Limits));
    }

    [TestCase("format: 2", "newer TestStation")]
    [TestCase("part: [A", "not valid YAML")]
    [TestCase("panel: ~", "'panel' is missing")]
    [TestCase("backlight: { current: 40 V }", "wrong unit")]
    [TestCase("cosmetic: { spot: { bands: [] } }", "the last band")]
    [TestCase("cosmetic: { line: { bands: [{ gradeAs: line }] } }", "this recipe's spot tables")]
    public void Text_that_cannot_be_understood_is_refused_even_when_stored(string yaml, string refusal)
    {
        Assert.That(() => Parts.With(yaml, Parts.Touch), IsRefusal(refusal));
        Assert.That(() => Restore(yaml), IsRefusal(refusal));
    }

    private static void AssertRefusedOnlyInFile(string yaml, string refusal)
    {
        Assert.That(() => Parts.With(yaml, Parts.Touch), IsRefusal(refusal));

        // Old runs are reviewed and reported, so their recipe must be of use as well as readable.
        var recipe = Restore(yaml);
        var spot = new Defect(DefectKind.Spot, 5, 5, 0.3, 0.3);
        Assert.That(Grader.Grade(recipe.Criteria, recipe.Panel, [spot]).Defects, Has.Count.EqualTo(1));
        Assert.That(() => RecipeAudit.Of(recipe), Throws.Nothing);
    }

    /// <summary>The touch module's recipe with some YAML laid over it, as the records would hold it.</summary>
    private static Recipe Restore(string yaml)
    {
        var own = new RecipeFile("own.yaml", $"include: {Parts.Touch}.yaml\n{yaml}\n");
        return RecipeCatalog.Restore([own, .. Parts.Recipe(Parts.Touch).Files]);
    }

    private static ContainsConstraint IsRefusal(string words) =>
        Throws.TypeOf<InputException>().With.Message.Contains(words);
}
