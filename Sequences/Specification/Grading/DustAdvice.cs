namespace TestStation.Specification;

/// <summary>Dust is never counted, but a speck could be lying on a spot that counts.</summary>
public static partial class DustAdvice
{
    /// <summary>The rule of the doubtful violation that such dust gives. A later clean test settles it.</summary>
    public const string Rule = "dust";

    // The advice is one prompt, which an operator reads at a glance.
    private const int MostExplained = 3;

    /// <summary>Of the specks that are larger than the smallest spot that counts, whatever the verdict.</summary>
    /// <returns>None, where no speck is that large.</returns>
    public static Message? Describe(Criteria criteria, IEnumerable<Defect> defects)
    {
        var specks = defects.Where(defect => IsSpeck(defect) && defect.DiameterMm > criteria.SmallestSpotMm).ToList();
        return specks.Count == 0 ? null : CouldHide(specks);
    }

    /// <summary>Why the glass is worth wiping: a doubt rests on what is dust, or may be.</summary>
    /// <returns>None where a wipe could not change the verdict.</returns>
    public static Message? ReasonToWipe(Grade grade)
    {
        if (grade.Verdict != Verdict.Review)
        {
            return null;
        }

        var inDoubt = grade.Violations.SelectMany(violation => violation.Defects).Distinct();
        var dirty = inDoubt.Select(number => grade.Defects[number - 1].Defect).Where(MayBeDust).ToList();
        var specks = dirty.FindAll(IsSpeck);
        List<Message> sentences = specks.Count == 0 ? [] : [CouldHide(specks)];
        sentences.AddRange(dirty.Select(Explain).OfType<Message>().Take(MostExplained));
        return sentences.Count > 1 ? Message.Sentences(sentences) : sentences.SingleOrDefault();
    }

    /// <summary>
    /// A doubt on nothing but what may be dirt, or the bench's, is settled as dust is, and so takes its rule.
    /// </summary>
    internal static Violation Claim(Violation violation, IReadOnlyList<Defect> defects)
    {
        var isAllDirt =
            violation.Defects.Count > 0
            && violation.Defects.All(number => defects[number - 1].OrKind == DefectKind.Dust);
        return violation.Doubtful && isAllDirt ? violation with { Rule = Rule } : violation;
    }

    internal static Message CouldHide(IReadOnlyList<Defect> specks)
    {
        if (specks is [var only])
        {
            return new Message(
                "dust.one-speck",
                $"Dust of {only.DiameterMm:0.00} mm at ({only.XMm:0.0}, {only.YMm:0.0}) mm could hide a defect."
            );
        }

        var largest = specks.Max(speck => speck.DiameterMm);
        return new Message(
            "dust.several-specks",
            $"{specks.Count} specks of dust, of up to {largest:0.00} mm, could hide a defect."
        );
    }

    /// <summary>Why a defect may be dirt, where its size does not say it.</summary>
    private static Message? Explain(Defect defect)
    {
        var kind = defect.Kind.CapitalNoun();
        var position = GradeMessages.Position(defect);
        if (defect is { OrKind: DefectKind.Dust, Detail: { } detail })
        {
            return new Message("dust.explained", $"{kind} at {position} mm: {detail}.");
        }

        return IsSpeck(defect) ? null : new Message("dust.may-be-dirt", $"{kind} at {position} mm may be dirt.");
    }

    private static bool IsSpeck(Defect defect) => MayBeDust(defect) && !defect.Kind.HasStrength();

    private static bool MayBeDust(Defect defect) => defect.Kind == DefectKind.Dust || defect.OrKind == DefectKind.Dust;
}
