namespace TestStation.Specification;

/// <summary>Reads the out-going criteria: the functional items and the cosmetic tables.</summary>
internal static class CriteriaReader
{
    private static readonly DefectKind[] Sized =
    [
        DefectKind.Spot,
        DefectKind.DimSpot,
        DefectKind.PolarizerSpot,
        DefectKind.PolarizerBubble,
        DefectKind.CoverSpot,
        DefectKind.CoverPinhole,
        DefectKind.BondingBubble,
        DefectKind.Line,
        DefectKind.CoverScratch,
    ];

    private static readonly DefectKind[] Chips =
    [
        DefectKind.EdgeChip,
        DefectKind.CornerChip,
        DefectKind.CoverEdgeChip,
        DefectKind.CoverCornerChip,
    ];

    public static Criteria Read(Node functional, Node cosmetic)
    {
        const string Clusters = "pixel-cluster";
        cosmetic.Only([.. Sized.Concat(Chips).Select(Names.Name), Clusters, "dots", "mura", "crack", "assumed"]);
        var borrowed = cosmetic.Optional("assumed")?.Text();
        var tables = Sized
            .Where(kind =>
                kind is DefectKind.Spot or DefectKind.DimSpot or DefectKind.Line
                || cosmetic.Optional(kind.Name()) is not null
            )
            .ToDictionary(
                kind => kind,
                kind =>
                    Table(
                        kind.Name(),
                        kind.Plural(),
                        kind is DefectKind.Line or DefectKind.CoverScratch,
                        cosmetic,
                        borrowed
                    )
            );
        if (cosmetic.Optional("dots") is not null && cosmetic.Optional(Clusters) is { } both)
        {
            throw both.Error("dots are either counted ('dots') or sized as clusters, not both");
        }
        var mura = cosmetic["mura"].Sourced("maxSemu", "severity");
        return new Criteria
        {
            Functional = functional.Sourced("severity").Rule(),
            Crack = cosmetic["crack"].Sourced("severity").Rule(borrowed),
            Tables = tables,
            PixelClusters = cosmetic.Optional(Clusters) is null
                ? null
                : Table(Clusters, "clusters of bad sub-pixels", byWidth: false, cosmetic, borrowed),
            Dots = cosmetic.Optional("dots") is { } dots ? Dots(dots, borrowed) : null,
            Mura = new MuraRule(mura["maxSemu"].Positive(""), mura.Rule(borrowed)),
            Chips = Chips
                .Where(kind => cosmetic.Optional(kind.Name()) is not null)
                .ToDictionary(kind => kind, kind => Chip(cosmetic[kind.Name()], borrowed)),
        };
    }

    private static SizeTable Table(string name, string plural, bool byWidth, Node cosmetic, string? borrowed)
    {
        var node = cosmetic[name].Sourced("bands", "zones", "severity");
        List<Band> bands = [];
        foreach (var row in node["bands"].List())
        {
            var band = Band(row, byWidth, cosmetic);
            if (bands.Count > 0 && band.UpToMm <= bands[^1].UpToMm)
            {
                throw row.Error("bands go from small to large, and only the last has no 'upTo'");
            }
            bands.Add(band);
        }
        if (bands is not [.., { UpToMm: double.PositiveInfinity }])
        {
            throw node["bands"].Error("the last band must have no 'upTo', so that every size has a rule");
        }
        Zone[] zones = node.Optional("zones") is { } listed
            ? [.. listed.List().Select(zone => zone.As<Zone>("zone"))]
            : [Zone.A, Zone.B];
        return zones.Length == 0
            ? throw node["zones"].Error("name at least one zone")
            : new SizeTable(name, plural, byWidth, bands, zones, node.Rule(borrowed));
    }

    private static Band Band(Node row, bool byWidth, Node cosmetic)
    {
        row.Only(
            byWidth ? ["above", "upTo", "allow", "apart", "maxLength", "gradeAs"] : ["above", "upTo", "allow", "apart"]
        );
        var band = new Band(
            row.Optional("above")?.In("mm") ?? 0,
            row.Optional("upTo")?.Positive("mm") ?? double.PositiveInfinity
        )
        {
            ApartMm = row.Optional("apart")?.Positive("mm") ?? 0,
            MaxLengthMm = row.Optional("maxLength")?.Positive("mm") ?? double.PositiveInfinity,
        };
        if (band.AboveMm >= band.UpToMm)
        {
            throw row.Error("'above' must be less than 'upTo'");
        }
        if (row.Optional("gradeAs") is { } other)
        {
            row.Only("above", "upTo", "gradeAs");
            var kind = other.As<DefectKind>("kind");
            return
                kind is DefectKind.Line or DefectKind.CoverScratch
                || !Sized.Contains(kind)
                || cosmetic.Optional(kind.Name()) is null
                ? throw other.Error("must name one of this recipe's spot tables")
                : band with
                {
                    GradeAs = kind,
                };
        }
        if (!row["allow"].Text().Equals("any", StringComparison.OrdinalIgnoreCase))
        {
            return band with { Allowed = row["allow"].Whole(0, 1000) };
        }
        row.Only("above", "upTo", "allow");
        return band;
    }

    private static DotRule Dots(Node node, string? borrowed)
    {
        node.Sourced("bright", "dark", "total", "adjacentPairs", "apart", "severity");
        return new DotRule(
            node["bright"].Whole(0, 1000),
            node["dark"].Whole(0, 1000),
            node["total"].Whole(0, 1000),
            node["adjacentPairs"].Whole(0, 1000),
            node["apart"].In("mm"),
            node.Rule(borrowed)
        );
    }

    private static ChipRule Chip(Node node, string? borrowed)
    {
        node.Sourced("length", "width", "depth", "severity");
        return new ChipRule(
            node["length"].Positive("mm"),
            node["width"].Positive("mm"),
            node["depth"].Positive("mm"),
            node.Rule(borrowed)
        );
    }
}
