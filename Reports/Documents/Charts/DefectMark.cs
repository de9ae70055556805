using System.ComponentModel;

namespace TestStation.Documents.Charts;

/// <summary>A defect as a map shows it. It is public only to be a component's parameter.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DefectMark
{
    /// <summary>So many of a run's defects, the first, are numbered on its map and listed beside it.</summary>
    internal const int MostListed = 100;

    private DefectMark(GradedDefect graded, Verdict standing, string name, bool showsName)
    {
        Graded = graded;
        Standing = standing;
        Name = name;
        ShowsName = showsName;
    }

    internal GradedDefect Graded { get; }

    /// <summary>Fail where it breaks a rule, review where it may, and otherwise pass.</summary>
    internal Verdict Standing { get; }

    /// <summary>Its number in a run or, on a lot's map, its module's serial.</summary>
    internal string Name { get; }

    internal bool ShowsName { get; }

    /// <summary>The style sheet's class for its colour.</summary>
    internal string Tone => Standing == Verdict.Pass && !Graded.Counted ? "uncounted" : Standing.Name();

    internal bool IsWholeScreen => Graded.Defect.Kind.IsWholeScreen();

    internal static List<DefectMark> Of(Grade grade)
    {
        var standings = StandingsByNumber(grade.Violations);
        return
        [
            .. grade.Defects.Select(graded => new DefectMark(
                graded,
                standings.GetValueOrDefault(graded.Number, Verdict.Pass),
                name: $"{graded.Number}",
                showsName: graded.Number <= MostListed
            )),
        ];
    }

    internal static List<DefectMark> Of(Lot lot) => [.. lot.Units.SelectMany(Of)];

    private static IEnumerable<DefectMark> Of(LotUnit unit)
    {
        var standings = StandingsByNumber(unit.Violations);
        return unit.Defects.Select(graded => new DefectMark(
            graded,
            standings.GetValueOrDefault(graded.Number, Verdict.Pass),
            name: unit.Serial,
            showsName: false
        ));
    }

    private static Dictionary<int, Verdict> StandingsByNumber(IEnumerable<Violation> violations)
    {
        Dictionary<int, Verdict> standings = [];
        foreach (var violation in violations)
        {
            foreach (var number in violation.Defects)
            {
                if (violation.Doubtful)
                {
                    standings.TryAdd(number, Verdict.Review);
                }
                else
                {
                    standings[number] = Verdict.Fail;
                }
            }
        }

        return standings;
    }
}
