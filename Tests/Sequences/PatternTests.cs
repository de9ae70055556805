using NUnit.Framework.Constraints;
using OpenCvSharp;
using TestStation.Vision;

namespace TestStation.Sequences.Tests;

/// <summary>The small module has 240 columns and 320 rows.</summary>
public class PatternTests
{
    private const string PictureRecipe = $$"""
        include: {{Parts.Small}}.yaml
        patterns: { own: { looksFor: [position], draw: [{ picture: own.png }] } }
        """;

    [Test]
    public void Every_built_in_recipe_has_the_standard_patterns_in_order_and_then_the_card(
        [ValueSource(typeof(Parts), nameof(Parts.All))] string part
    )
    {
        var patterns = Parts.Recipe(part).Patterns;

        Assert.That(patterns.SkipLast(1).Select(plan => plan.Standard), Is.EqualTo(Capture.Order));
        Assert.That(patterns[^1].Name, Is.EqualTo("card"));
        Assert.That(patterns[^1].LooksFor.Select(Names.Name), Is.EqualTo("position bits gamma crosstalk".Split(' ')));
    }

    [TestCase("card", 11, 16, "128 128 128")]
    [TestCase("card", 12, 16, "255 255 255")]
    [TestCase("card", 119, 159, "255 255 255")]
    [TestCase("card", 120, 160, "128 128 128")]
    [TestCase("card", 132, 176, "64 0 0")]
    [TestCase("card", 156, 208, "0 132 0")]
    [TestCase("card", 227, 271, "0 0 255")]
    [TestCase("card", 144, 303, "32 32 32")]
    [TestCase("grid", 60, 300, "255 255 255")]
    [TestCase("grid", 61, 300, "0 0 0")]
    [TestCase("dust", 0, 0, "0 0 0")]
    public void The_built_in_patterns_are_drawn_to_the_pixel(string name, int x, int y, string levels)
    {
        var recipe = Parts.Recipe();
        var pixels = recipe.Patterns.Single(plan => plan.Name == name).Draw(recipe.Panel);

        Assert.That(LevelsAt(pixels, x, y), Is.EqualTo(levels));
    }

    [TestCase("{ solid: [1, 2, 3] }", 239, 319, "1 2 3")]
    [TestCase("{ solid: 9, area: { x: [50 %, 100 %] } }", 119, 0, "0 0 0")]
    [TestCase("{ solid: 9 }, { solid: 7, area: { y: [0 %, 10 %] } }", 0, 31, "7 7 7")]
    [TestCase("{ ramp: gray }", 0, 9, "0 0 0")]
    [TestCase("{ ramp: gray }", 239, 9, "255 255 255")]
    [TestCase("{ ramp: blue, from: 40, to: 9, direction: down }", 5, 25, "0 0 38")]
    [TestCase("{ ramp: red, levels: [10, 20], direction: down }", 5, 160, "20 0 0")]
    [TestCase("{ checker: 8 }", 8, 7, "0 0 0")]
    [TestCase("{ checker: 8 }", 8, 8, "255 255 255")]
    [TestCase("{ checker: [60, 80], colours: [1, [2, 3, 4]] }", 59, 80, "2 3 4")]
    [TestCase("{ mask: column }", 0, 1, "128 0 128")]
    [TestCase("{ mask: column, level: 90 }", 1, 1, "0 90 0")]
    [TestCase("{ mask: row }", 1, 2, "128 128 128")]
    [TestCase("{ mask: row }", 0, 3, "0 0 0")]
    [TestCase("{ mask: 1-dot }", 0, 1, "0 128 0")]
    [TestCase("{ mask: 2-dot }", 0, 1, "128 0 128")]
    [TestCase("{ mask: 2-dot }", 0, 2, "0 128 0")]
    [TestCase("{ mask: 1+2-dot }", 0, 1, "0 128 0")]
    [TestCase("{ mask: 1+2-dot }", 0, 3, "128 0 128")]
    public void Layers_are_painted_in_order_on_black(string layers, int x, int y, string levels)
    {
        var recipe = Parts.With($"patterns: {{ own: {{ looksFor: [], draw: [{layers}] }} }}");

        Assert.That(LevelsAt(recipe.Patterns[^1].Draw(recipe.Panel), x, y), Is.EqualTo(levels));
    }

    [TestCase("gray: { draw: [{ solid: 100 }] }", "only 'exposure' can be changed")]
    [TestCase("white: { exposure: 2 }", "white's own is 1")]
    [TestCase("card: { exposure: 0 }", "from 0.01 to 100")]
    [TestCase("card: { looksFor: [gama] }", "did you mean 'gamma'?")]
    [TestCase("card: { draw: [] }", "1 to 64 layers")]
    [TestCase("card: { draw: [{ solid: 256 }] }", "from 0 to 255")]
    [TestCase("card: { draw: [{ solid: [1, 2] }] }", "three for red, green and blue")]
    [TestCase("card: { draw: [{ solid: 1, ramp: red }] }", "exactly one of")]
    [TestCase("card: { draw: [{ ramp: red, levels: [1, 2], to: 9 }] }", "not both")]
    [TestCase("card: { draw: [{ mask: 3-dot }] }", "unknown inversion")]
    [TestCase("card: { draw: [{ solid: 1, area: { x: [60 %, 40 %] } }] }", "from a lower figure")]
    [TestCase("card: { draw: [{ solid: 1, area: { x: [50 %, 50.1 %] } }] }", "no whole pixel")]
    [TestCase("card: { draw: [{ picture: none.png }] }", "no file 'none.png'")]
    [TestCase("../up: { looksFor: [], draw: [{ solid: 1 }] }", "starts with a letter")]
    [TestCase("flat: { looksFor: [], draw: [{ solid: 1 }] }", "another meaning")]
    [TestCase("nul: { looksFor: [], draw: [{ solid: 1 }] }", "another meaning")]
    public void A_wrong_pattern_is_refused_with_its_line(string pattern, string cause) =>
        Assert.That(
            () => Parts.With($"patterns: {{ {pattern} }}"),
            Throws.TypeOf<InputException>().With.Message.Contains("own.yaml:2").And.Message.Contains(cause)
        );

    [TestCase("defects", "{ solid: 64 }", "{ solid: 0 }")]
    [TestCase("defects", "{ solid: [0, 9, 9] }", "{ solid: 64, area: { x: [0 %, 90 %] } }")]
    [TestCase("position", "{ ramp: red, area: { y: [0 %, 50 %] } }", "{ ramp: red }")]
    [TestCase("position", "{ checker: [100, 100] }", "{ checker: [120, 160] }")]
    [TestCase("bits", "{ ramp: red, levels: [128, 136] }", "{ ramp: red, levels: [128, 140] }")]
    [TestCase("bits", "{ ramp: blue, from: 100, to: 147 }", "{ ramp: blue, from: 100, to: 159 }")]
    [TestCase("gamma", "{ ramp: gray, levels: [64, 99, 200, 255] }", "{ ramp: gray, levels: [63, 99, 200, 255] }")]
    [TestCase(
        "crosstalk",
        "{ solid: 128 }, { solid: 0, area: { x: [0 %, 9 %] } }",
        "{ solid: 127 }, { solid: 0, area: { x: [0 %, 9 %] } }"
    )]
    public void Only_what_a_pattern_can_reveal_may_be_looked_for(string check, string revealing, string hiding)
    {
        Recipe Drawn(string layers) => Parts.With($"patterns: {{ own: {{ looksFor: [{check}], draw: [{layers}] }} }}");

        Assert.That(Drawn(revealing).Patterns[^1].LooksFor.Single().Name(), Is.EqualTo(check));
        Assert.That(() => Drawn(hiding), Throws.TypeOf<InputException>().With.Message.Contains($"'{check}' needs"));
    }

    [Test]
    public void On_a_tiny_panel_the_card_looks_for_less()
    {
        var recipe = Parts.With(
            """
            panel: { columns: 32, rows: 32, activeArea: { width: 4.08 mm, height: 4.08 mm } }
            """
        );

        Assert.That(recipe.Patterns[^1].LooksFor, Is.EqualTo(new[] { PatternCheck.Position, PatternCheck.Crosstalk }));
        Assert.That(recipe.Patterns[^1].TooSmallFor, Is.EqualTo(new[] { PatternCheck.Bits, PatternCheck.Gamma }));
    }

    [Test]
    public void A_recipe_may_drop_the_card_change_an_exposure_and_give_its_gamma()
    {
        var recipe = Parts.With("patterns: { card: ~, black: { exposure: 16 } }\noptics: { gamma: 2.5 }");

        Assert.That(recipe.Patterns.Select(plan => plan.Exposure), Is.EqualTo(new[] { 1, 16, 2, 1, 3, 1, 4, 2 }));
        Assert.That(recipe.Optics.Gamma, Is.EqualTo(2.5));
    }

    [Test]
    public void A_ninth_own_pattern_is_refused()
    {
        var eight = Enumerable.Range(1, 8).Select(n => $"own-{n}: {{ looksFor: [], draw: [{{ solid: {n} }}] }}");
        var patterns = string.Join(", ", eight);

        Assert.That(Parts.With($"patterns: {{ card: ~, {patterns} }}").Patterns, Has.Count.EqualTo(16));
        Assert.That(() => Parts.With($"patterns: {{ {patterns} }}"), Throws.Exception.Message.Contains("at most 8"));
    }

    [TestCase(".png")]
    [TestCase(".bmp")]
    public void A_picture_file_is_kept_with_the_recipe_and_covered_by_its_hash(string format)
    {
        var recipe = LoadWithPicture(Picture(format, red: 30));

        var restored = RecipeCatalog.Restore(recipe.Files);

        var pixels = restored.Patterns[^1].Draw(restored.Panel);
        Assert.That(LevelsAt(pixels, 7, 9), Is.EqualTo("30 20 10"));
        Assert.That(LevelsAt(pixels, 9, 7), Is.EqualTo("0 0 0"));
        Assert.That(restored.Hash, Is.EqualTo(recipe.Hash));
        Assert.That(LoadWithPicture(Picture(format, red: 31)).Hash, Is.Not.EqualTo(recipe.Hash));
    }

    [Test]
    public void A_picture_that_is_lossy_cut_off_or_of_another_size_is_refused()
    {
        ReusableConstraint notWhole = Throws.TypeOf<InputException>().With.Message.Contains("not a whole PNG or BMP");

        Assert.That(() => LoadWithPicture([]), notWhole);
        Assert.That(() => LoadWithPicture(Picture(".jpg")), notWhole);
        Assert.That(() => LoadWithPicture(Picture(".png")[..^100]), notWhole);
        Assert.That(() => LoadWithPicture(Picture(".bmp")[..^100]), notWhole);
        Assert.That(
            () => LoadWithPicture(Picture(".png", columns: 241)),
            Throws.TypeOf<InputException>().With.Message.Contains("241 × 320 pixels, and its area 240 × 320")
        );
    }

    [TestCase(".png")]
    [TestCase(".bmp")]
    public void A_damaged_picture_is_read_or_refused_and_never_crashes(string format)
    {
        const int HeaderBytes = 60;
        var whole = Picture(format);
        var place = new Node("own.yaml", 2, "picture") { IsStored = false, Scalar = "own" };
        var random = new Random(1);
        var refused = 0;
        for (var trial = 0; trial < 60; trial++)
        {
            byte[] damaged = [.. whole];
            damaged[random.Next(random.Next(2) == 0 ? HeaderBytes : whole.Length)] = (byte)random.Next(256);
            try
            {
                var file = new RecipeFile("own", Convert.ToBase64String(damaged));
                var picture = PatternPicture.Decode(file, new System.Drawing.Size(240, 320), place);
                Assert.That(picture.Pixels, Has.Length.EqualTo(3 * 240 * 320));
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.That(refused, Is.Positive);
    }

    private static string LevelsAt(byte[] pixels, int x, int y) =>
        string.Join(' ', pixels.Skip(3 * (y * 240 + x)).Take(3));

    /// <summary>Black, with one coloured pixel.</summary>
    private static byte[] Picture(string format, byte red = 30, int columns = 240)
    {
        using var image = new Mat(320, columns, MatType.CV_8UC3, Scalar.Black);
        image.Set(9, 7, new Vec3b(10, 20, red));
        return image.ImEncode(format);
    }

    private static Recipe LoadWithPicture(byte[] picture)
    {
        using var scratch = new Scratch();
        scratch.Write("own.png", picture);
        return new RecipeCatalog().Load(scratch.Write("own.yaml", PictureRecipe));
    }
}
