namespace TestStation.Specification;

/// <summary>Reads how a module is powered and driven, and refuses settings outside its ratings.</summary>
internal static class HardwareReader
{
    public static IReadOnlyList<Rail> Rails(Node node) =>
        node.Map().Count == 0
            ? throw node.Error("a module needs at least one rail")
            : [.. node.Map().Select(field => Rail(field.Key, field.Value))];

    public static ResetTiming Reset(Node node)
    {
        node.Sourced("afterPower", "pulse", "beforeCommands", "beforeSleepOut");
        return new(
            node["afterPower"].Duration(),
            node["pulse"].Duration(),
            node["beforeCommands"].Duration(),
            node["beforeSleepOut"].Duration()
        );
    }

    public static Link Link(Node node, Panel panel, Touch? touch)
    {
        node.Sourced(
            "type",
            "bitsPerPixel",
            "lanes",
            "laneRate",
            "horizontal",
            "vertical",
            "writeClock",
            "readClock",
            "limits"
        );
        var bits = node["bitsPerPixel"].Whole(12, 24) is var depth and (12 or 16 or 18 or 24)
            ? depth
            : throw node["bitsPerPixel"].Error("must be 12, 16, 18 or 24");
        Link link =
            node["type"].As<LinkType>("link type") == LinkType.Dsi
                ? new DsiLink(
                    bits,
                    node.Sourced("type", "bitsPerPixel", "lanes", "laneRate", "horizontal", "vertical", "limits")[
                            "lanes"
                        ]
                        .Whole(1, 4),
                    node["laneRate"].Positive("Mbit/s"),
                    Porches(node["horizontal"]),
                    Porches(node["vertical"])
                )
                : new SpiLink(
                    bits,
                    node.Sourced("type", "bitsPerPixel", "writeClock", "readClock", "limits")["writeClock"]
                        .Positive("MHz"),
                    node["readClock"].Positive("MHz")
                );
        List<LinkFigure> figures = [.. link.WorkOut(panel)];
        if (touch is not null)
        {
            figures.Add(new("touch-clock", touch.ClockKHz, "kHz"));
        }
        var limits = node["limits"].Only([.. figures.Select(figure => figure.Name)]);
        LinkFigure Held(LinkFigure figure) =>
            limits.Optional(figure.Name)?.Limit(figure.Unit) switch
            {
                { } limit when !limit.Holds(Math.Round(figure.Value, 9)) => throw limits[figure.Name]
                    .Error(
                        $"the link's settings give {Figures.Beside(figure.Value, limit.Min, limit.Max, figure.Unit)}; {limit} required, {limit.Basis}"
                    ),
                var limit => figure with { Limit = limit },
            };
        return link with { Figures = [.. figures.Select(Held)] };
    }

    public static Controller Controller(Node node)
    {
        node.Only("name", "identity", "powerMode", "init", "shutdown", "mayPassUnread");
        return new(
            node["name"].Text(),
            RegisterCheck(node["identity"]),
            RegisterCheck(node["powerMode"]),
            Commands(node["init"]),
            Commands(node["shutdown"])
        )
        {
            MayPassUnread = node.Optional("mayPassUnread")?.Flag() ?? false,
        };
    }

    public static Backlight Backlight(Node node, Limit? forwardVoltage)
    {
        node.Only("current", "rated", "compliance", "settle");
        var (rated, compliance) = (node["rated"].Limit("mA"), node["compliance"].Sourced("max")["max"]);
        var backlight = new Backlight(
            node["current"].Positive("mA"),
            compliance.Positive("V"),
            node["settle"].Duration()
        );
        // LED life is rated at the typical current, so that is the ceiling where no maximum is printed.
        var allowed = rated with
        {
            Max = rated.Max ?? rated.Typical ?? throw node["rated"].Error("give 'typ' or 'max'"),
        };
        return !allowed.Holds(backlight.CurrentMa)
                ? throw node["current"]
                    .Error($"{backlight.CurrentMa} mA is outside the backlight's rating: {allowed}, {rated.Basis}")
            : backlight.ComplianceVolts <= forwardVoltage?.Max
                ? throw compliance.Error(
                    "must be above the highest forward voltage, or a good backlight would read as open"
                )
            : backlight;
    }

    public static Touch Touch(Node node, IReadOnlyList<Rail> rails)
    {
        var rule = node.Sourced("controller", "rail", "address", "clock", "productId", "points", "patience", "severity")
            .Rule();
        node["controller"].As<TouchChip>("touch controller");
        var names = rails.Select(known => known.Name).ToList();
        var rail = KeyComparer.Find(node["rail"].Text(), names)
            ?? throw node["rail"].Error(Names.Unknown("rail", node["rail"].Text(), names));
        var address = node["address"].Whole(0, 255);
        if (address is not (0x5D or 0x14))
        {
            throw node["address"]
                .Error(
                    "a GT911 answers at 0x5D or 0x14; the datasheet's 0xBA and 0x28 are these with the read bit attached"
                );
        }
        var points = node["points"]
            .List()
            .Select(point => (RecipeReader.Fraction(point.Only("x", "y")["x"]), RecipeReader.Fraction(point["y"])))
            .ToList();
        return points.Count == 0 ? throw node["points"].Error("give at least one point")
            : node["productId"].Text().Length > 4
                ? throw node["productId"].Error("a product ID has at most four characters")
            : new(
                rail,
                address,
                node["clock"].Positive("kHz"),
                node["productId"].Text(),
                points,
                node["patience"].Duration(),
                rule
            );
    }

    private static Rail Rail(string name, Node node)
    {
        node.Only("set", "operating", "absolute", "protection", "settle");
        var (volts, operating, absolute) = (
            node["set"].Positive("V"),
            node["operating"].Limit("V"),
            node["absolute"].Limit("V")
        );
        var rating = absolute.Max ?? throw node["absolute"].Error("'max' is missing");
        if (volts > rating)
        {
            throw node["set"].Error($"{volts} V is above the absolute maximum of {rating} V, {absolute.Basis}");
        }
        if (!operating.Holds(volts))
        {
            throw node["set"].Error($"{volts} V is outside the operating range: {operating}, {operating.Basis}");
        }
        var protection = node["protection"].Sourced("overVoltage", "currentLimit");
        var trip = protection["overVoltage"].In("V");
        return trip > rating || trip <= volts
            ? throw protection["overVoltage"]
                .Error($"must be above the {volts} V that is set, and no more than the absolute maximum of {rating} V")
            : new Rail(
                name,
                volts,
                operating,
                rating,
                trip,
                protection["currentLimit"].Positive("mA"),
                node["settle"].Duration()
            );
    }

    private static Porches Porches(Node node) =>
        new(
            node.Only("sync", "back", "front")["sync"].Whole(1, 9999),
            node["back"].Whole(0, 9999),
            node["front"].Whole(0, 9999)
        );

    private static RegisterCheck RegisterCheck(Node node)
    {
        var rule = node.Sourced("select", "read", "expect", "deselect", "severity").Rule();
        var (registers, expected) = (node["read"].Bytes(), node["expect"].Bytes());
        return
            expected.Length > 6
            || registers.Length == 0
            || expected.Length % registers.Length != 0
            || expected.Length == 0
            ? throw node["expect"].Error("give at most six bytes, and the same number for each register in 'read'")
            : new(node.Optional("select")?.Bytes(), registers, expected, node.Optional("deselect")?.Bytes(), rule);
    }

    private static List<PanelCommand> Commands(Node node) =>
        [
            .. node.Sourced("commands")["commands"]
                .List()
                .Select(command => new PanelCommand(
                    command.Only("send", "wait")["send"].Bytes(),
                    command.Optional("wait")?.Duration() ?? TimeSpan.Zero
                )),
        ];

    private enum LinkType
    {
        Dsi,
        Spi,
    }

    private enum TouchChip
    {
        Gt911,
    }
}
