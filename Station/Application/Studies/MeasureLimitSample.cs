using TestStation.Vision;

namespace TestStation.Application;

/// <param name="Worst">The sample's strongest defect of the kind.</param>
/// <param name="Limit">Its strength: in Semu for mura, and otherwise in per cent.</param>
/// <param name="Previous">The recipe's limit.</param>
/// <param name="Yaml">The new limit as a recipe's keys, with the sample and today as their source.</param>
internal sealed record LimitSample(Defect Worst, double Limit, double Previous, string Yaml);

/// <summary>The datasheets judge unevenness against a limit sample: the worst module that still passes.</summary>
internal sealed class MeasureLimitSample(TimeProvider time)
{
    // The camera lists a kind only from half of its limit, and a sample may be well within the limit so far.
    private const double ShareOfLimitSearched = 0.25;

    /// <summary>The kinds whose limit a sample can set.</summary>
    public static IEnumerable<DefectKind> Kinds => Enum.GetValues<DefectKind>().Where(DefectKinds.HasStrength);

    public static DefectKind ParseKind(string name) =>
        Names.Find<DefectKind>(name) is { } kind && kind.HasStrength()
            ? kind
            : throw new InputException(LimitSampleRefusals.NoSuchKind(name, Kinds));

    public LimitSample Run(string captureFolder, DefectKind kind, Recipe recipe, string? calibrationFolder)
    {
        var searching = Searching(kind, recipe);
        using var calibration = calibrationFolder is null ? null : Calibration.Load(calibrationFolder);
        using var capture = Capture.Load(captureFolder, recipe);
        var defects = CaptureInspector.Inspect(capture, searching, calibration).Defects;
        return Among(defects, kind, recipe, captureFolder);
    }

    /// <param name="defects">All that were found in the capture.</param>
    public LimitSample Among(IReadOnlyList<Defect> defects, DefectKind kind, Recipe recipe, string captureFolder)
    {
        // What a broken module shows says nothing of how uneven a working one may be.
        if (defects.FirstOrDefault(defect => defect.Kind.IsFunctional()) is { } fault)
        {
            throw InputException.At(captureFolder, LimitSampleRefusals.Broken(fault));
        }

        var worst = defects.Where(defect => defect.Kind == kind).MaxBy(StrengthOf);
        if (worst is null || StrengthOf(worst) is not double strength)
        {
            throw InputException.At(captureFolder, LimitSampleRefusals.NoneFound(kind));
        }

        // A limit that was set by a smudge would let real faults pass.
        if (worst.OrKind == DefectKind.Dust)
        {
            throw InputException.At(captureFolder, LimitSampleRefusals.MayBeDirt(worst));
        }

        var limit = Math.Round(strength, 2);
        return new LimitSample(worst, limit, LimitOf(kind, recipe), Yaml(kind, limit, recipe, captureFolder));
    }

    private static double? StrengthOf(Defect defect) => defect.Semu ?? defect.Percent;

    private static double LimitOf(DefectKind kind, Recipe recipe)
    {
        if (kind == DefectKind.Mura)
        {
            return recipe.Criteria.Mura.MaxSemu;
        }

        return recipe.Criteria.MaxPercentOf(kind)
            ?? throw new InputException(LimitSampleRefusals.NoLimitYet(kind, recipe));
    }

    /// <summary>The recipe under which the camera lists even a faint defect of this kind.</summary>
    private static Recipe Searching(DefectKind kind, Recipe recipe)
    {
        if (!kind.HasPercent())
        {
            return recipe;
        }

        var lowered = ShareOfLimitSearched * LimitOf(kind, recipe);
        return recipe with { Criteria = recipe.Criteria.WithMaxPercent(kind, lowered, "lowered for a limit sample") };
    }

    private string Yaml(DefectKind kind, double limit, Recipe recipe, string captureFolder)
    {
        var sample = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(captureFolder)));
        var source = $"limit sample {sample} of {time.GetLocalNow():yyyy-MM-dd}";
        List<string> lines =
        [
            "cosmetic:",
            $"  {kind.Name()}:",
            kind == DefectKind.Mura ? $"    maxSemu: {limit:0.00}" : $"    max: {limit:0.00} %",
            $"    source: {AdaptRecipe.Quoted(source)}",
        ];

        // Only a key that the included recipe has can be removed.
        var key = $"cosmetic.{kind.Name()}";
        if (recipe.Assumptions.Any(assumption => KeyComparer.Instance.Equals(assumption.Key, key)))
        {
            lines.Add("    assumed: ~");
        }

        return string.Join('\n', lines);
    }
}
