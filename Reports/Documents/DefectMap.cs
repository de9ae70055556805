namespace TestStation.Documents;

/// <param name="Label">Written beside the mark, if any.</param>
internal sealed record Mark(GradedDefect Graded, Verdict Standing, string? Label, string Title);

/// <summary>The module's zones and its defects, to scale. One unit of the drawing is a millimetre.</summary>
internal static class DefectMap
{
    private const int MostMarks = 3000;

    /// <summary>By number, the defects that break a rule or may do.</summary>
    public static Dictionary<int, Verdict> Standings(IEnumerable<Violation> violations) =>
        violations
            .SelectMany(violation =>
                violation.Defects.Select(number =>
                    (number, verdict: violation.Doubtful ? Verdict.Review : Verdict.Fail)
                )
            )
            .GroupBy(entry => entry.number)
            .ToDictionary(group => group.Key, group => group.Max(entry => entry.verdict));

    public static Html Draw(Panel panel, IReadOnlyList<Mark> marks)
    {
        var (width, height, border) = (panel.WidthMm, panel.HeightMm, panel.ZoneBMm);
        // No drawing says where the active area lies in the outline, so it is centred.
        var (sideX, sideY, unit) = (
            (panel.OutlineWidthMm - width) / 2,
            (panel.OutlineHeightMm - height) / 2,
            Math.Max(panel.OutlineWidthMm, panel.OutlineHeightMm) / 100
        );
        var tick = Math.Max(width, height) > 60 ? 20 : 10;
        IEnumerable<int> Ticks(double size) => Enumerable.Range(0, (int)(size / tick) + 1).Select(i => i * tick);
        return H(
            $"""
            <figure class="map">
            <svg role="img" aria-label="{T($"Map of {marks.Count} defects on the module")}" font-size="{2.7
                * unit:0.###}" stroke-width="{0.2 * unit:0.###}"
             viewBox="{-sideX - 7 * unit:0.###} {-sideY - 5 * unit:0.###} {panel.OutlineWidthMm
                + 9 * unit:0.###} {panel.OutlineHeightMm + 7 * unit:0.###}">
            <rect class="zone-c" x="{-sideX:0.###}" y="{-sideY:0.###}" width="{panel.OutlineWidthMm}" height="{panel.OutlineHeightMm}" rx="{unit:0.###}"/>
            <rect class="zone-b" x="{-border}" y="{-border}" width="{width + 2 * border:0.###}" height="{height
                + 2 * border:0.###}"/>
            <rect class="zone-a" width="{width}" height="{height}"/>
            {Each(Ticks(width), x =>
                H(
                    $"""<path class="rule" d="M{x} 0V{height}"/><text x="{x}" y="{-sideY - 1.2 * unit:0.###}" text-anchor="middle">{x}</text>"""
                )
            )}
            {Each(Ticks(height), y =>
                H(
                    $"""<path class="rule" d="M0 {y}H{width}"/><text x="{-sideX - unit:0.###}" y="{y + unit:0.###}" text-anchor="end">{y}</text>"""
                )
            )}
            {Each(marks.OrderByDescending(mark => mark.Standing).Take(MostMarks).Reverse(), mark => Draw(mark, unit))}
            </svg>
            <figcaption><span>{T(
                "Millimetres from the active area's top left corner. Defects are to scale; a ring finds each small one."
            )}</span>
            <span class="legend"><span><i class="zone-a"></i>{T("Zone A")}</span><span><i class="zone-b"></i>{T(
                "Zone B"
            )}</span><span><i class="zone-c"></i>{T("Zone C")}</span></span>
            <span class="legend"><span><i class="ring fail"></i>{T(
                "Breaks a rule"
            )}</span><span><i class="ring review"></i>{T("In doubt")}</span><span><i class="ring pass"></i>{T(
                "Allowed"
            )}</span><span><i class="ring uncounted"></i>{T("Not counted")}</span></span>
            </figcaption></figure>
            """
        );
    }

    private static Html Draw(Mark mark, double unit)
    {
        var defect = mark.Graded.Defect;
        var (length, width, ring) = (
            Math.Max(defect.LengthMm, 0.1 * unit),
            Math.Max(defect.WidthMm, 0.25 * unit),
            1.6 * unit
        );
        var shape =
            defect.Kind is DefectKind.Line or DefectKind.CoverScratch or DefectKind.Crack || defect.Kind.IsFunctional()
                ? H(
                    $"""<rect x="{-length / 2:0.###}" y="{-width / 2:0.###}" width="{length:0.###}" height="{width:0.###}" transform="rotate({defect.AngleDegrees:0.#})"/>"""
                )
                : H(
                    $"""<ellipse rx="{length / 2:0.###}" ry="{width / 2:0.###}" transform="rotate({defect.AngleDegrees:0.#})"/>"""
                );
        return H(
            $"""
            <g class="mark {(
                mark.Standing == Verdict.Pass && !mark.Graded.Counted ? "uncounted" : mark.Standing.Name()
            )} {(width > 2 * ring ? "wide" : "")}" transform="translate({defect.XMm:0.###} {defect.YMm:0.###})">
            <title>{mark.Title}</title>{shape}{When(
                length < 2 * ring,
                H(
                    $"""<circle r="{ring:0.###}" stroke-width="{(mark.Standing == Verdict.Pass ? 0.22 : 0.45) * unit:0.###}"/>"""
                )
            )}
            {When(
                mark.Label is not null,
                H($"""<text x="{1.25 * ring:0.###}" y="{-0.7 * ring:0.###}">{mark.Label}</text>""")
            )}</g>
            """
        );
    }
}
