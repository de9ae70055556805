namespace TestStation.Specification;

/// <summary>A thing that datasheets limit, the unit it is reported in, and the step that measures it (if any does).</summary>
public sealed record Quantity(string Name, string Title, string Unit, StepKind? MeasuredBy);

/// <summary>The names that a recipe's <c>limits</c> may use.</summary>
public static class Quantities
{
    private static readonly string[] Colours = ["White", "Red", "Green", "Blue"];
    private static readonly string[] Sides = ["left", "right", "up", "down"];

    public static IReadOnlyDictionary<string, Quantity> ByName { get; } =
        (
            (Quantity[])
                [
                    new("supply-current", "Supply current", "mA", StepKind.SupplyCurrent),
                    new("backlight-voltage", "Backlight forward voltage", "V", StepKind.Backlight),
                    new("backlight-power", "Backlight power", "W", StepKind.Backlight),
                    new("luminance", "Luminance", "cd/m²", StepKind.Photometry),
                    new("uniformity", "Uniformity", "%", StepKind.Photometry),
                    new("contrast", "Contrast ratio", "", StepKind.Photometry),
                    new("gamut", "Gamut (of NTSC)", "%", StepKind.Photometry),
                    .. Colours.SelectMany(colour =>
                        "xy".Select(axis => new Quantity(
                            $"{colour.ToLowerInvariant()}-{axis}",
                            $"{colour} {axis}",
                            "",
                            StepKind.Photometry
                        ))
                    ),
                    new("touch-error", "Largest touch position error", "mm", StepKind.TouchPoints),
                    new("touch-current", "Touch current, normal mode", "mA", StepKind.TouchCurrents),
                    new("touch-sleep-current", "Touch current, sleep mode", "µA", StepKind.TouchCurrents),
                    new("touch-green-current", "Touch current, green mode", "mA", null),
                    new("touch-doze-current", "Touch current, doze mode", "mA", null),
                    new("touch-oscillator", "Touch oscillator", "MHz", null),
                    new("rise-time", "Rise time", "ms", StepKind.ResponseTime),
                    new("fall-time", "Fall time", "ms", StepKind.ResponseTime),
                    new("response-time", "Rise and fall time", "ms", StepKind.ResponseTime),
                    .. Sides.Select(side => new Quantity(
                        $"viewing-angle-{side}",
                        $"Viewing angle, {side}",
                        "°",
                        StepKind.ViewingAngles
                    )),
                    new("ambient-temperature", "Ambient temperature", "°C", StepKind.Ambient),
                    new("ambient-humidity", "Relative humidity", "%", StepKind.Ambient),
                    .. LogicLevels("logic", "Logic"),
                    .. LogicLevels("touch", "Touch"),
                ]
        ).ToDictionary(quantity => quantity.Name);

    private static IEnumerable<Quantity> LogicLevels(string prefix, string title) =>
        from direction in (string[])["input", "output"]
        from level in (string[])["high", "low"]
        select new Quantity(
            $"{prefix}-{direction}-{level}",
            $"{title} {direction} {level}, of its rail",
            "%",
            (prefix, direction) == ("logic", "output") ? StepKind.LogicLevels : null
        );
}
