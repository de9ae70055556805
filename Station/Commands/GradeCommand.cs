namespace TestStation.Station;

internal static class GradeCommand
{
    public static Command Build(Cli cli)
    {
        Argument<string> file = new("file")
        {
            Description = "A table with the columns unit, kind, x_mm, y_mm, length_mm, width_mm.",
        };
        var recipeOption = Options.Recipe();
        return cli.Define(
            "grade",
            "Grade measured defects against a recipe's tables.",
            call =>
            {
                var (recipe, terminal) = (call.Recipe(recipeOption), call.Terminal);
                var units = DefectTable
                    .Read(call.Get(file), recipe)
                    .Select(unit => (unit.Unit, Grade: Grader.Grade(recipe.Criteria, recipe.Panel, unit.Defects)))
                    .ToList();
                foreach (
                    var (unit, _) in units.Where(unit =>
                        unit.Grade.Defects.Any(graded =>
                            graded.Defect is { Kind: DefectKind.BrightDot or DefectKind.DarkDot } dot
                            && dot.LengthMm > 2 * recipe.Panel.PitchMm
                        )
                    )
                )
                {
                    terminal.Warn(
                        $"{unit}: a dot is one sub-pixel, and is counted as one whatever its size; this unit has one of over two pixels, which may be meant as a spot"
                    );
                }
                terminal.Result(
                    new
                    {
                        units = units.Select(unit => new
                        {
                            unit.Unit,
                            unit.Grade.Verdict,
                            violations = unit.Grade.Violations.Select(JsonShapes.Of),
                            defects = unit.Grade.Defects.Select(JsonShapes.Of),
                        }),
                    },
                    () =>
                    {
                        foreach (var (unit, grade) in units)
                        {
                            terminal.Say(grade.Verdict, unit);
                            RunCommand.Show(terminal, grade.Violations);
                            foreach (
                                var gap in grade.Defects.Where(graded =>
                                    graded.Standing.Contains("gap", StringComparison.Ordinal)
                                )
                            )
                            {
                                terminal.Say($"        note: defect {gap.Number} is among {gap.Standing}");
                            }
                        }
                        terminal.Say(
                            $"{units.Count(unit => unit.Grade.Verdict == Verdict.Pass)} of {units.Count} units pass {recipe.Part}."
                        );
                    }
                );
                return Exit.For(units.Max(unit => unit.Grade.Verdict));
            },
            file,
            recipeOption
        );
    }
}
