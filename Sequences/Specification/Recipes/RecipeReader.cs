using System.Text.RegularExpressions;

namespace TestStation.Specification;

/// <summary>Turns a recipe's merged YAML into a <see cref="Recipe"/>, or refuses it.</summary>
internal static class RecipeReader
{
    private const int Format = 1;

    public static readonly string[] Keys =
    [
        "format",
        "include",
        "part",
        "description",
        "datasheet",
        "serial",
        "panel",
        "zones",
        "rails",
        "reset",
        "link",
        "controller",
        "backlight",
        "touch",
        "optics",
        "limits",
        "functional",
        "cosmetic",
        "visualChecks",
        "sampling",
        "sequence",
        "extraSteps",
        "audit",
        "reliability",
    ];

    private static readonly string[] Levels = ["S-1", "S-2", "S-3", "S-4", "I", "II", "III"];

    public static Recipe Read(Node root, IReadOnlyList<RecipeFile> files)
    {
        if (root["format"].Whole(1, int.MaxValue) > Format)
        {
            throw root["format"].Error($"this recipe is from a newer TestStation; this one reads format {Format}");
        }
        var panel = ReadPanel(root["panel"], root["zones"]);
        var rails = HardwareReader.Rails(root["rails"]);
        var touch = root.Optional("touch") is { } node ? HardwareReader.Touch(node, rails) : null;
        var quantities = new Dictionary<string, Quantity>(Quantities.ByName, KeyComparer.Instance);
        var limits = root["limits"]
            .Only(quantities.Keys)
            .Map()
            .ToDictionary(field => quantities[field.Key].Name, field => field.Value.Limit(quantities[field.Key].Unit));
        foreach (var rail in rails)
        {
            // A supply that is limiting holds the reading under the maximum, whatever the module would draw.
            var name = rail.Name == touch?.Rail ? "touch-current" : "supply-current";
            if (limits.GetValueOrDefault(name)?.Max >= rail.CurrentLimitMa)
            {
                throw root["rails"]
                    [rail.Name]
                    .Error(
                        $"its current limit of {rail.CurrentLimitMa} mA must be above the maximum of '{name}', or no module could ever fail that"
                    );
            }
        }
        if (touch is not null && limits.GetValueOrDefault("touch-error")?.Max is null)
        {
            throw root["limits"]
                .Error("a module with touch needs 'touch-error' with a 'max', or a touch anywhere would pass");
        }
        return new Recipe
        {
            Part = root["part"].Text(),
            Description = root["description"].Text(),
            Datasheet = root["datasheet"].Text(),
            SerialForm = ReadSerialForm(root["serial"]),
            Panel = panel,
            Rails = rails,
            Reset = HardwareReader.Reset(root["reset"]),
            Link = HardwareReader.Link(root["link"], panel, touch),
            Controller = HardwareReader.Controller(root["controller"]),
            Backlight = HardwareReader.Backlight(root["backlight"], limits.GetValueOrDefault("backlight-voltage")),
            Touch = touch,
            Optics = ReadOptics(root["optics"]),
            Limits = limits,
            Criteria = CriteriaReader.Read(root["functional"], root["cosmetic"]),
            VisualChecks =
            [
                .. root["visualChecks"].Map().Select(field => SequenceReader.Check(field.Key, field.Value)),
            ],
            Sampling = ReadSampling(root["sampling"]),
            Sequence = SequenceReader.Read(root["sequence"], root.Optional("extraSteps"), touch is not null),
            Audit = root.Optional("audit") is { } audit ? SequenceReader.Read(audit, null, touch is not null) : [],
            Reliability = root.Optional("reliability") is { } reliability ? Reliability.Read(reliability) : null,
            Assumptions = [.. root.Assumptions().Distinct()],
            Files = files,
        };
    }

    public static double Fraction(Node node) =>
        node.In("%") / 100 is > 0 and < 1 and var fraction
            ? fraction
            : throw node.Error("must lie inside the active area, between 0 % and 100 %");

    private static Panel ReadPanel(Node node, Node zones)
    {
        node.Sourced("columns", "rows", "pitch", "activeArea", "outline");
        var (area, outline) = (
            node["activeArea"].Only("width", "height"),
            node["outline"].Only("width", "height", "depth")
        );
        outline.Optional("depth")?.Positive("mm");
        var panel = new Panel(
            node["columns"].Whole(32, 8192),
            node["rows"].Whole(32, 8192),
            node["pitch"].Positive("mm"),
            zones.Sourced("border")["border"].In("mm"),
            outline["width"].Positive("mm"),
            outline["height"].Positive("mm")
        );
        // The datasheet gives the size twice, which catches a slip in the pitch that would scale every defect.
        if (
            Math.Abs(area["width"].In("mm") / panel.WidthMm - 1) > 0.005
            || Math.Abs(area["height"].In("mm") / panel.HeightMm - 1) > 0.005
        )
        {
            throw area.Error(
                $"columns and rows times the pitch give {panel.WidthMm} × {panel.HeightMm} mm, not this size"
            );
        }
        return panel.ZoneBMm < 0 ? throw zones["border"].Error("must not be negative")
            : panel.OutlineWidthMm < panel.WidthMm || panel.OutlineHeightMm < panel.HeightMm
                ? throw outline.Error("is smaller than the active area")
            : panel;
    }

    private static Regex ReadSerialForm(Node node)
    {
        try
        {
            return new Regex($"^(?:{node.Text()})$", RegexOptions.NonBacktracking);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw node.Error($"not a usable regular expression: {e.Message}");
        }
    }

    private static Optics ReadOptics(Node node)
    {
        node.Only("warmUp", "points", "settle", "viewingContrast");
        var points = node["points"].Sourced("at")["at"];
        return points.List().Count is < 2 or > 5
            ? throw points.Error("give two to five positions")
            : new Optics(
                node["warmUp"].Sourced("time")["time"].Duration(),
                [.. points.List().Select(Fraction)],
                node["settle"].Duration()
            )
            {
                ViewingContrast = node.Optional("viewingContrast")?.Sourced("ratio")["ratio"].Positive(""),
            };
    }

    private static Sampling ReadSampling(Node node)
    {
        node.Sourced("standard", "level", "major", "minor");
        var level = KeyComparer.Find(node["level"].Text(), Levels)
            ?? throw node["level"].Error(Names.Unknown("level", node["level"].Text(), Levels));
        return new Sampling(
            node["standard"].Text(),
            level,
            ReadAql(node["major"]),
            ReadAql(node["minor"]),
            node.Basis()
        );
    }

    /// <summary>The standard's AQLs are preferred numbers, five to a decade.</summary>
    private static double ReadAql(Node node)
    {
        var aql = node.Positive("");
        var leading =
            (decimal)aql
            * (
                aql < 0.1 ? 100
                : aql < 1 ? 10
                : 1
            );
        return leading is 1 or 1.5m or 2.5m or 4 or 6.5m or 10
            ? aql
            : throw node.Error(
                $"there is no AQL of {node.Scalar}; an AQL is 1, 1.5, 2.5, 4 or 6.5 times a power of ten, from 0.01 to 10"
            );
    }
}
