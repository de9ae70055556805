namespace TestStation.Records;

/// <summary>The classes in which a run's doubtful violations lie.</summary>
internal readonly record struct RunDoubts(DefectClasses ForRuling, DefectClasses OfDust)
{
    public static RunDoubts Of(IEnumerable<(string Rule, Severity Severity)> doubtful)
    {
        var byIsDust = doubtful.ToLookup(
            doubt => doubt.Rule == DustAdvice.Rule,
            doubt => DefectClasses.Of(doubt.Severity)
        );
        return new RunDoubts(DefectClasses.Union(byIsDust[false]), DefectClasses.Union(byIsDust[true]));
    }
}
