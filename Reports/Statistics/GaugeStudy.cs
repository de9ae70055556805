namespace TestStation.Statistics;

public sealed record GaugeReading(string Part, string Operator, double Value);

public sealed record AnovaRow(string Source, int Freedom, double SumOfSquares, double? F, double? P)
{
    public double MeanSquare => SumOfSquares / Freedom;
}

public enum GaugeAcceptance
{
    /// <summary>The gauge is too coarse to show its own variation, so the study cannot judge it.</summary>
    Unresolved,
    Acceptable,
    Marginal,
    NotAcceptable,
}

/// <summary>A crossed gauge R&amp;R study by analysis of variance. The components are variances.</summary>
public sealed partial record GaugeStudy(
    IReadOnlyList<GaugeReading> Readings,
    IReadOnlyList<AnovaRow> Anova,
    double Repeatability,
    double Reproducibility,
    double PartToPart,
    bool InteractionPooled
)
{
    // AIAG's guidelines, in percent of the study variation.
    private const double AcceptableBelowPercent = 10;
    private const double MarginalUpToPercent = 30;

    // The square root of two, as AIAG's formula for distinct categories rounds it.
    private const double CategoryFactor = 1.41;

    public double Gauge => Repeatability + Reproducibility;

    public double Total => Gauge + PartToPart;

    /// <summary>Of the study variation.</summary>
    public double GrrPercent => PercentOf(Gauge);

    /// <summary>How many categories of part the gauge tells apart; none can be given if it never varies.</summary>
    public int? Ndc =>
        Gauge > 0 ? (int)Math.Clamp(CategoryFactor * Math.Sqrt(PartToPart / Gauge), 1, int.MaxValue) : null;

    public GaugeAcceptance Acceptance
    {
        get
        {
            if (Gauge == 0)
            {
                return GaugeAcceptance.Unresolved;
            }

            return GrrPercent switch
            {
                < AcceptableBelowPercent => GaugeAcceptance.Acceptable,
                <= MarginalUpToPercent => GaugeAcceptance.Marginal,
                _ => GaugeAcceptance.NotAcceptable,
            };
        }
    }

    /// <summary>The acceptance in words.</summary>
    public Message Rating =>
        Acceptance switch
        {
            GaugeAcceptance.Unresolved => new Message("gauge.unresolved", "too coarse to show its own variation"),
            GaugeAcceptance.Acceptable => new Message("gauge.acceptable", "acceptable"),
            GaugeAcceptance.Marginal => new Message("gauge.marginal", "marginal"),
            _ => new Message("gauge.not-acceptable", "not acceptable"),
        };

    /// <exception cref="ArgumentException">The study is too small or not balanced; the message says where.</exception>
    public static GaugeStudy Of(IReadOnlyList<GaugeReading> readings) => new GaugeAnova(readings).Study();

    public double PercentOf(double variance) => 100 * Math.Sqrt(variance / Total);
}
