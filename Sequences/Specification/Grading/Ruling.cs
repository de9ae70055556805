namespace TestStation.Specification;

public enum RulingKind
{
    Confirm,
    Resize,
    Reclassify,
    Dismiss,
}

/// <summary>A person's word on one doubtful defect. Whatever it is, the defect's size and kind are no longer in doubt.</summary>
/// <param name="Defect">Its number in the run.</param>
public sealed record Ruling(int Defect, RulingKind Action, string By, string Reason)
{
    public DateTimeOffset At { get; init; }

    public DefectKind? Kind { get; init; }

    public double? LengthMm { get; init; }

    public double? WidthMm { get; init; }

    public double? Semu { get; init; }

    /// <summary>The grade with this ruling made.</summary>
    /// <exception cref="InputException">It lacks what its action needs.</exception>
    public Grade On(Grade grade, Recipe recipe)
    {
        var isMura = grade.Defects[Defect - 1].Defect.Kind == DefectKind.Mura;
        var fault = Action switch
        {
            RulingKind.Resize when isMura => Semu is >= 0 and < 1000 ? null : "Give the mura's strength in Semu",
            RulingKind.Resize => WidthMm > 0
            && LengthMm >= WidthMm
            && LengthMm <= double.Hypot(recipe.Panel.OutlineWidthMm, recipe.Panel.OutlineHeightMm)
                ? null
                : "Give the length and the width in mm, the length being the larger and within the module",
            RulingKind.Reclassify => Kind is { } kind && recipe.Criteria.Covers(kind)
                ? null
                : "Choose a kind that the recipe has criteria for",
            _ => null,
        };
        return fault is not null
            ? throw new InputException(fault)
            : Grader.Grade(
                recipe.Criteria,
                recipe.Panel,
                [.. grade.Defects.Select(graded => graded.Number == Defect ? On(graded.Defect) : graded.Defect)]
            );
    }

    public Defect On(Defect measured)
    {
        var defect = measured with { Uncertainty = default, OrKind = null, Dismissed = Action == RulingKind.Dismiss };
        return Action switch
        {
            RulingKind.Resize when defect.Kind == DefectKind.Mura => defect with { Semu = Semu },
            RulingKind.Resize => defect with { LengthMm = LengthMm!.Value, WidthMm = WidthMm!.Value },
            RulingKind.Reclassify => defect with
            {
                Kind = Kind!.Value,
                Semu = Kind == DefectKind.Mura ? defect.Semu : null,
            },
            _ => defect,
        };
    }
}
