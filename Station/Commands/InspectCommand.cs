using System.Diagnostics;
using TestStation.Vision;

namespace TestStation.Station;

internal sealed class InspectCommand
{
    private const int MostShown = 50;
    private readonly Argument<string> source = new("folder|image")
    {
        Description = "A capture folder, or one picture that the lit panel fills.",
    };
    private readonly Option<string> recipeOption = Options.Recipe(required: false);
    private readonly Option<string> calibration = Options.Calibration();
    private readonly Option<string> pattern = new("--pattern")
    {
        Description = "What the picture shows: white, black, gray, red, green, blue or dust.",
    };
    private readonly Option<double?> scale = new("--mm-per-px") { Description = "The picture's scale." };
    private readonly Option<double?> gamma = new("--gamma")
    {
        Description = "The picture's tone curve; by default 2.2 for 8-bit colour, else 1.",
    };
    private readonly Option<string> markUp = new("--mark-up")
    {
        Description = "Write a picture with the defects ringed and numbered.",
        HelpName = "file",
    };

    public static Command Build(Cli cli)
    {
        var command = new InspectCommand();
        return cli.Define(
            "inspect",
            "Find, size and grade the defects in a capture folder or a picture.",
            command.Run,
            command.source,
            command.recipeOption,
            command.calibration,
            command.pattern,
            command.scale,
            command.gamma,
            command.markUp
        );
    }

    private static string[] Row(int index, Defect defect, GradedDefect? graded) =>
        [
            $"{index + 1}",
            defect.Kind.Name(),
            $"{defect.XMm:0.00}",
            $"{defect.YMm:0.00}",
            $"{defect.LengthMm:0.000}",
            $"{defect.WidthMm:0.000}",
            string.Join(
                "; ",
                new[]
                {
                    defect.SubPixel is { } dot ? $"column {dot.Column}, row {dot.Row}, {dot.Channel.Name()}" : null,
                    defect.Semu is double semu ? $"{semu:0.0} Semu" : null,
                    defect.Remark,
                    graded?.Standing,
                }.OfType<string>()
            ),
        ];

    private int Run(Call call)
    {
        var (path, recipe) = (call.Get(source), call.Get(recipeOption) is null ? null : call.Recipe(recipeOption));
        try
        {
            return Directory.Exists(path) ? Folder(call, path, recipe)
                : File.Exists(path) ? Image(call, path, recipe)
                : throw new InputException($"{path}: no such file or folder");
        }
        catch (Exception e) when (e.GetBaseException() is CaptureException cause)
        {
            call.Terminal.Result(
                new
                {
                    verdict = Verdict.Error,
                    error = cause.Message,
                    defects = Array.Empty<object>(),
                    violations = Array.Empty<object>(),
                    analysisMs = 0,
                },
                () => call.Terminal.Say(Verdict.Error, cause.Message)
            );
            return Exit.StationError;
        }
    }

    private int Folder(Call call, string path, Recipe? recipe)
    {
        if (
            recipe is null
            || call.Get(pattern) is not null
            || call.Get(scale) is not null
            || call.Get(gamma) is not null
        )
        {
            throw new InputException(
                "A capture folder needs --recipe; --pattern, --mm-per-px and --gamma are for a single picture"
            );
        }
        using var calibrated = call.Get(calibration) is { } folder ? Calibration.Load(folder) : null;
        using var capture = Capture.Load(path);
        return Report(
            call,
            recipe,
            capture.DevelopingTime,
            () => CaptureInspector.Inspect(capture, recipe, calibrated),
            calibrated?.Info?.Meter
        );
    }

    private int Image(Call call, string path, Recipe? recipe)
    {
        if (
            call.Get(pattern) is not { } name
            || call.Get(scale) is not double mmPerPx
            || call.Get(calibration) is not null
        )
        {
            throw new InputException(
                "A single picture needs --pattern and --mm-per-px; --calibration is for a capture folder"
            );
        }
        var shown = name.Equals("grey", StringComparison.OrdinalIgnoreCase)
            ? Pattern.Gray
            : Names.Parse<Pattern>(name, "pattern");
        var wrong =
            mmPerPx is not (>= 0.001 and <= 5) ? "--mm-per-px must be from 0.001 to 5"
            : call.Get(gamma) is not (null or (>= 0.2 and <= 5)) ? "--gamma must be from 0.2 to 5"
            : shown == Pattern.Grid ? "--pattern must be a plain field"
            : null;
        if (wrong is not null)
        {
            throw new InputException(wrong);
        }
        using var picture = new Picture(path, call.Get(gamma));
        return Report(call, recipe, picture.DevelopingTime, () => picture.Inspect(shown, mmPerPx));
    }

    private int Report(Call call, Recipe? recipe, TimeSpan developing, Func<Inspection> inspect, MeterTie? tie = null)
    {
        var start = Stopwatch.GetTimestamp();
        var inspection = inspect();
        // The lit panel fills a single picture, so all of it is zone A, whatever size the recipe's panel has.
        var grade = recipe is null
            ? null
            : Grader.Grade(
                recipe.Criteria,
                recipe.Panel.Covering(inspection.WidthMm, inspection.HeightMm),
                inspection.Defects
            );
        var analysisMs = Math.Round((developing + Stopwatch.GetElapsedTime(start)).TotalMilliseconds, 1);
        List<string> notes = [.. inspection.Notes];
        if (recipe is not null && DustAdvice.For(recipe.Criteria, inspection.Defects) is { } dust)
        {
            notes.Add($"{dust} Wipe the glass and capture again.");
        }
        var picture = call.Get(markUp) is { } file ? Path.GetFullPath(file) : null;
        if (picture is not null)
        {
            if (Path.GetFullPath(call.Get(source)) == picture)
            {
                throw new InputException(
                    $"{picture}: the marked-up picture would overwrite the original; give another name"
                );
            }
            inspection.WriteMarkedUp(
                picture,
                (grade?.Violations ?? []).SelectMany(violation => violation.Defects).ToHashSet()
            );
        }
        var terminal = call.Terminal;
        terminal.Result(
            new Dictionary<string, object?>
            {
                ["verdict"] = grade?.Verdict,
                ["violations"] = (grade?.Violations ?? []).Select(JsonShapes.Of),
                ["defects"] = grade?.Defects.Select(JsonShapes.Of)
                    ?? inspection.Defects.Select(defect => JsonShapes.Of(defect, Zone.A)),
                ["uniformity"] = inspection.Luminance is { } map ? Math.Round(map.UniformityPercent, 1) : null,
                ["luminance"] = inspection.Luminance is { CentreLuminance: double centre, Points: var points }
                    ? Math.Round(centre * points.Average(), 1)
                    : null,
                ["chromaticity"] =
                    tie?.ColorMatrix is null || tie.Part != recipe?.Part
                        ? null
                        : inspection
                            .Luminance?.Colors?.Zip(MeterTie.Patterns)
                            .ToDictionary(
                                seen => seen.Second.Name(),
                                seen =>
                                    tie.Chromaticity(seen.First) is var (x, y)
                                        ? new { x = Math.Round(x, 4), y = Math.Round(y, 4) }
                                        : null
                            ),
                ["notes"] = notes,
                ["analysisMs"] = analysisMs,
                ["markedUp"] = picture,
            }
                .Where(field => field.Value is not null)
                .ToDictionary(),
            () =>
            {
                if (inspection.Defects.Count > 0)
                {
                    terminal.Table(
                        ["No.", "Kind", "x, mm", "y, mm", "Length", "Width", ""],
                        inspection.Defects.Take(MostShown).Select((defect, i) => Row(i, defect, grade?.Defects[i]))
                    );
                }
                terminal.Say(
                    $"{inspection.Defects.Count} found in {analysisMs:0} ms{(inspection.Defects.Count > MostShown ? "; --json lists them all" : "")}."
                );
                if (inspection.Luminance is { } white)
                {
                    terminal.Say(
                        $"Uniformity {white.UniformityPercent:0.0} %{(white.CentreLuminance is double nits ? $", luminance {nits * white.Points.Average():0} cd/m²" : "")}; shown, not graded."
                    );
                }
                notes.ForEach(note => terminal.Say($"Note: {note}"));
                if (picture is not null)
                {
                    terminal.Say($"Marked-up picture: {picture}");
                }
                if (grade is not null)
                {
                    terminal.Say(grade.Verdict, recipe!.Part);
                    RunCommand.Show(terminal, grade.Violations);
                }
            }
        );
        return Exit.For(grade?.Verdict ?? Verdict.Pass);
    }
}
