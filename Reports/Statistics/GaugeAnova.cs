using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace TestStation.Statistics;

/// <summary>The two-way analysis of variance, by part and operator, behind a <see cref="GaugeStudy"/>.</summary>
internal sealed class GaugeAnova
{
    // An interaction that is not significant at this level is pooled with repeatability.
    private const double Significance = 0.05;

    private readonly IReadOnlyList<GaugeReading> readings;
    private readonly ILookup<string, GaugeReading> parts;
    private readonly ILookup<string, GaugeReading> operators;
    private readonly ILookup<(string Part, string Operator), GaugeReading> cells;
    private readonly int trials;
    private readonly double grandMean;

    /// <exception cref="ArgumentException">The study is too small or not balanced.</exception>
    public GaugeAnova(IReadOnlyList<GaugeReading> readings)
    {
        this.readings = readings;
        parts = readings.ToLookup(reading => reading.Part);
        operators = readings.ToLookup(reading => reading.Operator);
        cells = readings.ToLookup(reading => (reading.Part, reading.Operator));
        if (parts.Count < 2 || readings.All(reading => reading.Value == readings[0].Value))
        {
            throw TooSmall().AsArgumentException();
        }

        // The commonest number of trials, so that a refusal names the cell that is the odd one out.
        trials = cells.CountBy(cell => cell.Count()).MaxBy(size => size.Value).Key;
        RequireBalance();
        grandMean = readings.Average(reading => reading.Value);
    }

    public GaugeStudy Study()
    {
        var byPart = Row("Part", parts.Count - 1, SquaresBetween(parts));
        var byOperator = Row("Operator", operators.Count - 1, SquaresBetween(operators));
        var error = Row("Repeatability", cells.Count * (trials - 1), SquaresWithinCells());
        var interaction = Tested(InteractionOf(byPart, byOperator), error);
        if (interaction.P < Significance)
        {
            return new GaugeStudy(
                readings,
                Table(Tested(byPart, interaction), Tested(byOperator, interaction), interaction, error),
                Repeatability: error.MeanSquare,
                Reproducibility: Component(byOperator, interaction, parts.Count * trials)
                    + Component(interaction, error, trials),
                PartToPart: Component(byPart, interaction, operators.Count * trials),
                InteractionPooled: false
            );
        }

        var pooled = Row(
            error.Source,
            error.Freedom + interaction.Freedom,
            error.SumOfSquares + interaction.SumOfSquares
        );
        return new GaugeStudy(
            readings,
            Table(Tested(byPart, pooled), Tested(byOperator, pooled), pooled),
            Repeatability: pooled.MeanSquare,
            Reproducibility: Component(byOperator, pooled, parts.Count * trials),
            PartToPart: Component(byPart, pooled, operators.Count * trials),
            InteractionPooled: true
        );
    }

    private void RequireBalance()
    {
        foreach (var part in parts)
        {
            foreach (var person in operators)
            {
                var count = cells[(part.Key, person.Key)].Count();
                if (count != trials || trials < 2)
                {
                    throw Unbalanced(person.Key, count, part.Key).AsArgumentException();
                }
            }
        }
    }

    private AnovaRow InteractionOf(AnovaRow byPart, AnovaRow byOperator)
    {
        var unexplained = SquaresBetween(cells) - byPart.SumOfSquares - byOperator.SumOfSquares;
        return Row("Part × operator", byPart.Freedom * byOperator.Freedom, Math.Max(0, unexplained));
    }

    private double SquaresBetween(IEnumerable<IEnumerable<GaugeReading>> groups) =>
        groups.Sum(group => group.Count() * Math.Pow(group.Average(reading => reading.Value) - grandMean, 2));

    private double SquaresWithinCells() =>
        cells.Sum(cell => (trials - 1) * cell.Select(reading => reading.Value).Variance());

    private static AnovaRow Row(string source, int freedom, double sumOfSquares) =>
        new(source, freedom, sumOfSquares, F: null, P: null);

    /// <summary>With one operator, the rows for operators have no degrees of freedom and are left out.</summary>
    private static List<AnovaRow> Table(params AnovaRow[] rows) => [.. rows.Where(row => row.Freedom > 0)];

    /// <summary>The row with the outcome of its F-test.</summary>
    private static AnovaRow Tested(AnovaRow row, AnovaRow against)
    {
        if (row.Freedom == 0)
        {
            return row;
        }

        if (against.MeanSquare > 0)
        {
            var f = row.MeanSquare / against.MeanSquare;
            return row with { F = f, P = 1 - FisherSnedecor.CDF(row.Freedom, against.Freedom, f) };
        }

        // Where there is no noise at all, any effect is certain.
        return row with
        {
            P = row.SumOfSquares > 0 ? 0 : 1,
        };
    }

    /// <summary>The variance that a source adds to that of the row that it is tested against.</summary>
    private static double Component(AnovaRow row, AnovaRow against, int readingsPerLevel) =>
        row.Freedom == 0 ? 0 : Math.Max(0, (row.MeanSquare - against.MeanSquare) / readingsPerLevel);

    private static Message TooSmall() =>
        new("gauge.too-small", "a study needs at least two parts, and readings that differ");

    private static Message Unbalanced(string person, int count, string part) =>
        new(
            "gauge.unbalanced",
            $"each operator must measure each part the same number of times, at least twice; "
                + $"{person} has {count} of part {part}"
        );
}
