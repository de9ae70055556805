namespace TestStation.Station;

internal sealed class GradeCommand : PlainCommand
{
    private readonly Argument<string> file = Word(
        "file",
        "A table with the columns unit, kind, x_mm, y_mm, length_mm, width_mm."
    );

    private readonly Option<string> recipeName = CommonOptions.Recipe();

    public GradeCommand()
        : base("grade", "Grade measured defects against a recipe's tables.")
    {
        Takes(file, recipeName);
    }

    protected override int Run(CommandContext context)
    {
        var terminal = context.Terminal;
        var recipe = context.Recipe(recipeName);
        var units = GradedUnit.FromTable(context.Get(file), recipe);
        foreach (var unit in units.Where(unit => unit.HasOversizedDot))
        {
            terminal.Warn(
                $"{unit.Unit}: a dot is one sub-pixel, and is counted as one whatever its size; "
                    + "this unit has one of over two pixels, which may be meant as a spot"
            );
        }

        var json = new { units = units.Select(ToJson), notChecked = NotChecked.OfDefects(recipe).InEnglish() };
        terminal.Result(json, () => Show(terminal, units, recipe));
        return Exit.For(units.Max(unit => unit.Grade.Verdict));
    }

    private static object ToJson(GradedUnit unit) =>
        new
        {
            unit.Unit,
            unit.Grade.Verdict,
            violations = unit.Grade.Violations.Select(ViolationJson.From),
            defects = unit.Grade.Defects.Select(DefectJson.From),
        };

    private static void Show(Terminal terminal, List<GradedUnit> units, Recipe recipe)
    {
        foreach (var unit in units)
        {
            terminal.Say(unit.Grade.Verdict, unit.Unit);
            RunOutput.ShowViolations(terminal, unit.Grade.Violations);
            foreach (var graded in unit.Grade.Defects.Where(graded => graded.IsInGap))
            {
                terminal.Say($"{Terminal.Indent}note: defect {graded.Number} is among {graded.Explanation}");
            }
        }

        var passed = units.Count(unit => unit.Grade.Verdict == Verdict.Pass);
        terminal.Say($"{passed} of {units.Count} units pass {recipe.Part}.");
        RunOutput.ShowNotChecked(terminal, NotChecked.OfDefects(recipe));
    }
}
