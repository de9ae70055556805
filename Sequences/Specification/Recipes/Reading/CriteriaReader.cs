namespace TestStation.Specification;

/// <summary>Reads the out-going criteria: the functional items and the cosmetic tables.</summary>
internal sealed class CriteriaReader
{
    private const string ClustersKey = "pixel-cluster";
    private const int MaxCount = 1000;

    private static readonly DefectKind[] SizedKinds =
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

    private static readonly DefectKind[] ChipKinds =
    [
        DefectKind.EdgeChip,
        DefectKind.CornerChip,
        DefectKind.CoverEdgeChip,
        DefectKind.CoverCornerChip,
    ];

    private readonly Node cosmetic;

    // The reason, where all the tables are borrowed from another datasheet.
    private readonly string? assumed;

    private CriteriaReader(Node cosmetic)
    {
        this.cosmetic = cosmetic;
        assumed = cosmetic.Optional("assumed")?.Text();
    }

    public static Criteria Read(Node functional, Node cosmetic)
    {
        var kinds = SizedKinds.Concat(ChipKinds).Concat(DefectKinds.WithPercent).Select(Names.Name);
        cosmetic.Only([.. kinds, ClustersKey, "dots", "mura", "crack", "assumed"]);
        return new CriteriaReader(cosmetic).ReadAll(functional);
    }

    /// <summary>The camera finds these on any module, so no recipe may leave their tables out.</summary>
    private static bool NeedsTable(DefectKind kind) => kind is DefectKind.Spot or DefectKind.DimSpot or DefectKind.Line;

    private static List<Zone> ReadZones(Node? node)
    {
        if (node is null)
        {
            return [Zone.A, Zone.B];
        }

        var zones = node.List().Select(zone => zone.As<Zone>("zone")).ToList();
        node.Require(zones.Count > 0, CriteriaRefusals.NoZones);
        return zones;
    }

    private Criteria ReadAll(Node functional)
    {
        var tables = SizedKinds.Where(kind => NeedsTable(kind) || IsGiven(kind)).ToDictionary(kind => kind, ReadTable);
        var dots = cosmetic.Optional("dots");
        var clusters = cosmetic.Optional(ClustersKey);
        clusters?.Require(dots is null, CriteriaRefusals.DotsAndClusters);

        var mura = cosmetic["mura"].Sourced("maxSemu", "severity");
        return new Criteria
        {
            Functional = functional.Sourced("severity").Rule(),
            Crack = cosmetic["crack"].Sourced("severity").Rule(assumed),
            Tables = tables,
            PixelClusters = clusters is null ? null : ReadClusterTable(),
            Dots = dots is null ? null : ReadDots(dots),
            Mura = new MuraRule(mura["maxSemu"].Positive(""), mura.Rule(assumed)),
            Chips = ChipKinds.Where(IsGiven).ToDictionary(kind => kind, ReadChip),
            Percents = DefectKinds.WithPercent.Where(IsGiven).ToDictionary(kind => kind, ReadPercent),
        };
    }

    private bool IsGiven(DefectKind kind) => cosmetic.Has(kind.Name());

    private SizeTable ReadTable(DefectKind kind) => ReadTable(kind.Name(), kind.PluralNoun(), byWidth: kind.IsLinear());

    private SizeTable ReadClusterTable() =>
        ReadTable(ClustersKey, Message.Term("clusters of bad sub-pixels"), byWidth: false);

    private SizeTable ReadTable(string name, Message plural, bool byWidth)
    {
        var node = cosmetic[name].Sourced("bands", "zones", "severity");
        var bands = ReadBands(node["bands"], byWidth);
        var zones = ReadZones(node.Optional("zones"));
        return new SizeTable(name, plural, byWidth, bands, zones, node.Rule(assumed));
    }

    private List<Band> ReadBands(Node node, bool byWidth)
    {
        List<Band> bands = [];
        foreach (var row in node.List())
        {
            var band = byWidth ? ReadLineBand(row) : ReadSpotBand(row);
            row.Require(bands.Count == 0 || band.UpToMm > bands[^1].UpToMm, CriteriaRefusals.BandsOutOfOrder);
            bands.Add(band);
        }

        // Without any band it is no table, and nothing could be graded by it.
        if (bands.Count == 0)
        {
            throw node.Error(CriteriaRefusals.LastBandEnds);
        }

        node.Require(bands[^1].IsOpenEnded, CriteriaRefusals.LastBandEnds);
        return bands;
    }

    private static Band ReadSpotBand(Node row)
    {
        row.Only("above", "upTo", "allow", "apart");
        return ReadSizes(row) with { Allowed = ReadAllowed(row) };
    }

    private Band ReadLineBand(Node row)
    {
        row.Only("above", "upTo", "allow", "apart", "maxLength", "gradeAs");
        var band = ReadSizes(row);
        if (row.Optional("gradeAs") is not { } gradeAs)
        {
            return band with { Allowed = ReadAllowed(row) };
        }

        row.Only("above", "upTo", "gradeAs");
        return band with { GradeAs = ReadSpotKind(gradeAs) };
    }

    private static Band ReadSizes(Node row)
    {
        var aboveMm = row.Optional("above")?.In("mm") ?? 0;
        var upToMm = row.Optional("upTo")?.Positive("mm") ?? double.PositiveInfinity;
        var apartMm = row.Optional("apart")?.Positive("mm") ?? 0;
        var maxLengthMm = row.Optional("maxLength")?.Positive("mm") ?? double.PositiveInfinity;
        row.Require(aboveMm < upToMm, CriteriaRefusals.EmptyBand);
        return new Band(aboveMm, upToMm) { ApartMm = apartMm, MaxLengthMm = maxLengthMm };
    }

    /// <returns>None for <c>any</c>.</returns>
    private static int? ReadAllowed(Node row)
    {
        var allow = row["allow"];
        if (!allow.Text().Equals("any", StringComparison.OrdinalIgnoreCase))
        {
            return allow.Whole(0, MaxCount);
        }

        // Defects that are ignored have no spacing and no length to keep to.
        row.Only("above", "upTo", "allow");
        return null;
    }

    /// <summary>Stored or not, a band that hands its lines on to no table of spots has no meaning.</summary>
    private DefectKind ReadSpotKind(Node node)
    {
        var kind = node.As<DefectKind>("kind");
        var isSpotKind = SizedKinds.Contains(kind) && !kind.IsLinear();
        if (!isSpotKind || !IsGiven(kind))
        {
            throw node.Error(CriteriaRefusals.NoSuchSpotTable);
        }

        return kind;
    }

    private DotRule ReadDots(Node node)
    {
        node.Sourced("bright", "dark", "total", "adjacentPairs", "apart", "severity");
        return new DotRule(
            node["bright"].Whole(0, MaxCount),
            node["dark"].Whole(0, MaxCount),
            node["total"].Whole(0, MaxCount),
            node["adjacentPairs"].Whole(0, MaxCount),
            node["apart"].In("mm"),
            node.Rule(assumed)
        );
    }

    private PercentRule ReadPercent(DefectKind kind)
    {
        var node = cosmetic[kind.Name()].Sourced("max", "severity");
        return new PercentRule(node["max"].Positive("%"), node.Rule(assumed));
    }

    private ChipRule ReadChip(DefectKind kind)
    {
        var node = cosmetic[kind.Name()].Sourced("length", "width", "depth", "severity");
        return new ChipRule(
            node["length"].Positive("mm"),
            node["width"].Positive("mm"),
            node["depth"].Positive("mm"),
            node.Rule(assumed)
        );
    }
}
