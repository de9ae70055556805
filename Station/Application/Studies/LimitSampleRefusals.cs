namespace TestStation.Application;

/// <summary>Why a capture sets no limit.</summary>
internal static class LimitSampleRefusals
{
    public static Message NoSuchKind(string name, IEnumerable<DefectKind> kinds)
    {
        var known = string.Join(", ", kinds.Select(Names.Name));
        return new Message(
            "sample.no-such-kind",
            $"A limit sample sets no limit for '{Names.Shorten(name)}'; use one of: {known}"
        );
    }

    public static Message NoLimitYet(DefectKind kind, Recipe recipe) =>
        new(
            "sample.no-limit-yet",
            $"{recipe.Part} has no limit for '{kind.Name()}' to start from; give 'cosmetic.{kind.Name()}' a 'max' first"
        );

    public static Message NoneFound(DefectKind kind) =>
        kind == DefectKind.Mura
            ? new Message("station.no-mura", "no noticeable mura is in this capture, so it sets no limit")
            : new Message(
                "sample.none-found",
                $"no noticeable {kind.Noun()} is in this capture, so it sets no limit; "
                    + $"'inspect' says what it could not check"
            );

    public static Message Broken(Defect fault) =>
        new(
            "sample.broken",
            $"this module does not work ({fault.Detail ?? fault.Kind.Noun()}), so it is no limit sample"
        );

    public static Message MayBeDirt(Defect worst) =>
        new(
            "sample.may-be-dirt",
            $"the worst {worst.Kind.Noun()}, at ({worst.XMm:0.0}, {worst.YMm:0.0}) mm, may be dirt or a reflection, "
                + $"so it sets no limit; wipe the glass and capture again"
        );
}
