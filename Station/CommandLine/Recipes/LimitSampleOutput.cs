namespace TestStation.Station;

/// <summary>What the commands that measure a limit sample print.</summary>
internal static class LimitSampleOutput
{
    public static string UnitOf(DefectKind kind) => kind == DefectKind.Mura ? "Semu" : "%";

    public static void Show(Terminal terminal, LimitSample sample, string? written)
    {
        var worst = sample.Worst;
        var place = worst.Kind.IsWholeScreen() ? "" : $", at ({worst.XMm:0.0}, {worst.YMm:0.0}) mm";
        terminal.Say(
            $"The sample's worst {worst.Kind.Words()} is {sample.Limit:0.00} {UnitOf(worst.Kind)}{place}; "
                + $"the recipe's limit is {sample.Previous:0.0#}."
        );
        terminal.Say(
            written is null
                ? "Add --write FILE for a recipe with this limit."
                : $"Wrote {written}; use it with --recipe, or put it in the settings' recipes folder."
        );
    }
}
