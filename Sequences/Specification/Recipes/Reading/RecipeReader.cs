using System.Text.RegularExpressions;

namespace TestStation.Specification;

/// <summary>
/// Turns a recipe's merged YAML into a <see cref="Recipe"/>. A rule is a check; see <see cref="Node"/>.
/// </summary>
internal static class RecipeReader
{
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
        "patterns",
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

    private const int NewestFormat = 1;
    private const string MatchesNothing = @"[^\s\S]";

    public static Recipe Read(
        Node root,
        IReadOnlyList<RecipeFile> files,
        Func<Node, RecipeFile> openPicture,
        Func<IReadOnlyList<StepSignature>> pluginSteps
    )
    {
        RefuseNewerFormat(root["format"]);
        var panel = PanelReader.Read(root["panel"], root["zones"]);
        var rails = PowerReader.ReadRails(root["rails"]);
        var touch = root.Optional("touch") is { } touchNode ? TouchReader.Read(touchNode, rails) : null;
        var limits = ReadLimits(root["limits"]);
        CheckCurrentLimits(root["rails"], rails, touch, limits);

        var hasTouch = touch is not null;
        var limitsTouchError = limits.GetValueOrDefault("touch-error")?.Max is not null;
        root["limits"].Require(!hasTouch || limitsTouchError, RecipeRefusals.NoTouchErrorLimit);

        return new Recipe
        {
            Part = root["part"].Text(),
            Description = root["description"].Text(),
            Datasheet = root["datasheet"].Text(),
            SerialForm = ReadSerialForm(root["serial"]),
            Panel = panel,
            Rails = rails,
            Reset = ControllerReader.ReadReset(root["reset"]),
            Link = LinkReader.Read(root["link"], panel, touch),
            Controller = ControllerReader.Read(root["controller"]),
            Backlight = PowerReader.ReadBacklight(root["backlight"], limits.GetValueOrDefault("backlight-voltage")),
            Touch = touch,
            Optics = PanelReader.ReadOptics(root["optics"]),
            Patterns = new PatternReader(panel, openPicture).Read(root.Optional("patterns")),
            Limits = limits,
            Criteria = CriteriaReader.Read(root["functional"], root["cosmetic"]),
            VisualChecks = ReadVisualChecks(root["visualChecks"]),
            Sampling = SamplingReader.Read(root["sampling"]),
            Sequence = SequenceReader.Read(root["sequence"], root.Optional("extraSteps"), hasTouch, pluginSteps),
            Audit = root.Optional("audit") is { } audit
                ? SequenceReader.Read(audit, extraSteps: null, hasTouch, pluginSteps)
                : [],
            Reliability = root.Optional("reliability") is { } reliability ? ReadReliability(reliability) : null,
            Assumptions = [.. root.Assumptions().Distinct()],
            Files = files,
        };
    }

    /// <summary>Stored or not, since a newer format may give the same keys another meaning.</summary>
    private static void RefuseNewerFormat(Node format)
    {
        if (format.Whole(1, int.MaxValue) > NewestFormat)
        {
            throw format.Error(RecipeRefusals.NewerFormat(NewestFormat));
        }
    }

    private static Dictionary<string, Limit> ReadLimits(Node node)
    {
        var quantities = new Dictionary<string, Quantity>(Quantities.ByName, KeyComparer.Instance);
        node.Only(quantities.Keys);

        Dictionary<string, Limit> limits = [];
        foreach (var (key, value) in node.Map())
        {
            // A stored recipe may limit a quantity that this version does not know, and so has no unit for.
            if (quantities.TryGetValue(key, out var quantity))
            {
                limits.Add(quantity.Name, value.Limit(quantity.Unit));
            }
        }

        return limits;
    }

    /// <summary>
    /// A supply that is limiting holds the reading under the maximum, whatever the module would draw.
    /// </summary>
    private static void CheckCurrentLimits(Node node, List<Rail> rails, Touch? touch, Dictionary<string, Limit> limits)
    {
        foreach (var rail in rails)
        {
            var quantity = rail.Name == touch?.Rail ? "touch-current" : "supply-current";
            var maxMa = limits.GetValueOrDefault(quantity)?.Max;
            var canFail = maxMa is null || maxMa < rail.CurrentLimitMa;
            node[rail.Name].Require(canFail, HardwareRefusals.CurrentLimitTooLow(rail.CurrentLimitMa, quantity));
        }
    }

    private static Regex ReadSerialForm(Node node)
    {
        try
        {
            return new Regex($"^(?:{node.Text()})$", RegexOptions.NonBacktracking);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            // A stored run can be read without the form of its serial.
            node.Refuse(RecipeRefusals.UnusableSerialForm(e.Message));
            return new Regex(MatchesNothing);
        }
    }

    private static List<VisualCheck> ReadVisualChecks(Node node) =>
        [.. node.Map().Select(field => StepReader.ReadVisualCheck(field.Key, field.Value))];

    private static Reliability ReadReliability(Node node)
    {
        const int MaxSamples = 1000;
        node.Sourced(
            "stresses",
            "samples",
            "recovery",
            "currentFactor",
            "luminanceFactor",
            "newDefects",
            "holdsSpecification"
        );
        return new Reliability(
            node["stresses"].Map().ToDictionary(field => field.Key, field => field.Value.Text()),
            node["samples"].Whole(1, MaxSamples),
            node["recovery"].Text(),
            node.Optional("currentFactor")?.Positive(""),
            node.Optional("luminanceFactor")?.Positive(""),
            [.. node["newDefects"].List().Select(kind => kind.As<DefectKind>("kind"))],
            node["holdsSpecification"].Flag(),
            node.Basis()
        );
    }
}
