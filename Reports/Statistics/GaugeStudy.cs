using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace TestStation.Statistics;

public sealed record GaugeReading(string Part, string Operator, double Value);

public sealed record AnovaRow(string Source, int Freedom, double SumOfSquares, double? F, double? P)
{
    public double MeanSquare => SumOfSquares / Freedom;
}

/// <summary>A crossed gauge R&amp;R study by analysis of variance. The components are variances.</summary>
public sealed record GaugeStudy(
    IReadOnlyList<GaugeReading> Readings,
    IReadOnlyList<AnovaRow> Anova,
    double Repeatability,
    double Reproducibility,
    double PartToPart,
    bool InteractionPooled
)
{
    private const double Significance = 0.05;

    public double Gauge => Repeatability + Reproducibility;

    public double Total => Gauge + PartToPart;

    /// <summary>Of the study variation.</summary>
    public double GrrPercent => PercentOf(Gauge);

    /// <summary>How many categories of part the gauge tells apart; none can be given if it never varies.</summary>
    public int? Ndc => Gauge > 0 ? (int)Math.Clamp(1.41 * Math.Sqrt(PartToPart / Gauge), 1, int.MaxValue) : null;

    /// <summary>By AIAG's guidelines.</summary>
    public Message Rating => Message.Stored(Judgement);

    public string Judgement =>
        Gauge == 0 ? "too coarse to show its own variation"
        : GrrPercent < 10 ? "acceptable"
        : GrrPercent <= 30 ? "marginal"
        : "not acceptable";

    public double PercentOf(double variance) => 100 * Math.Sqrt(variance / Total);

    /// <exception cref="ArgumentException">The study is too small or not balanced; the message says where.</exception>
    public static GaugeStudy Of(IReadOnlyList<GaugeReading> readings)
    {
        var (parts, operators) = (
            readings.ToLookup(reading => reading.Part),
            readings.ToLookup(reading => reading.Operator)
        );
        var cells = readings.ToLookup(reading => (reading.Part, reading.Operator));
        if (parts.Count < 2 || readings.All(reading => reading.Value == readings[0].Value))
        {
            throw new ArgumentException("a study needs at least two parts, and readings that differ");
        }
        var trials = cells.CountBy(cell => cell.Count()).MaxBy(size => size.Value).Key;
        foreach (
            var (part, person) in parts
                .SelectMany(part => operators.Select(person => (part.Key, person.Key)))
                .Where(cell => cells[cell].Count() != trials || trials < 2)
        )
        {
            throw new ArgumentException(
                $"each operator must measure each part the same number of times, at least twice; {person} has {cells[(part, person)].Count()} of part {part}"
            );
        }
        var mean = readings.Average(reading => reading.Value);
        double Between(IEnumerable<IEnumerable<GaugeReading>> groups) =>
            groups.Sum(group => group.Count() * Math.Pow(group.Average(reading => reading.Value) - mean, 2));
        AnovaRow byPart = new("Part", parts.Count - 1, Between(parts), null, null),
            byOperator = new("Operator", operators.Count - 1, Between(operators), null, null);
        var error = new AnovaRow(
            "Repeatability",
            cells.Count * (trials - 1),
            cells.Sum(cell => (trials - 1) * cell.Select(one => one.Value).Variance()),
            null,
            null
        );
        var interaction = Tested(
            new(
                "Part × operator",
                byPart.Freedom * byOperator.Freedom,
                Math.Max(0, Between(cells) - byPart.SumOfSquares - byOperator.SumOfSquares),
                null,
                null
            ),
            error
        );
        var pooled = !(interaction.P < Significance);
        error = pooled
            ? error with
            {
                Freedom = error.Freedom + interaction.Freedom,
                SumOfSquares = error.SumOfSquares + interaction.SumOfSquares,
            }
            : error;
        var against = pooled ? error : interaction;
        static double Component(AnovaRow row, AnovaRow below, int count) =>
            row.Freedom == 0 ? 0 : Math.Max(0, (row.MeanSquare - below.MeanSquare) / count);
        return new GaugeStudy(
            readings,
            [
                .. new[] { Tested(byPart, against), Tested(byOperator, against), pooled ? null : interaction, error }
                    .OfType<AnovaRow>()
                    .Where(row => row.Freedom > 0),
            ],
            error.MeanSquare,
            Component(byOperator, against, parts.Count * trials) + (pooled ? 0 : Component(interaction, error, trials)),
            Component(byPart, against, operators.Count * trials),
            pooled
        );
    }

    private static AnovaRow Tested(AnovaRow row, AnovaRow against) =>
        row.Freedom == 0 ? row
        : against.MeanSquare > 0
            ? row with
            {
                F = row.MeanSquare / against.MeanSquare,
                P = 1 - FisherSnedecor.CDF(row.Freedom, against.Freedom, row.MeanSquare / against.MeanSquare),
            }
        : row with { P = row.SumOfSquares > 0 ? 0 : 1 };
}
