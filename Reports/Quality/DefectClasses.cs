namespace TestStation.Quality;

/// <summary>In which classes something has a fault, or a doubt.</summary>
internal readonly record struct DefectClasses(bool Major, bool Minor)
{
    public static DefectClasses None => default;

    public bool Any => Major || Minor;

    public static DefectClasses Of(Severity severity) =>
        new(Major: severity == Severity.Major, Minor: severity == Severity.Minor);

    public static DefectClasses Of(IEnumerable<Violation> violations) =>
        Union(violations.Select(violation => Of(violation.Severity)));

    public static DefectClasses Union(IEnumerable<DefectClasses> all) =>
        all.Aggregate(None, (union, classes) => union.With(classes));

    public bool Has(Severity severity) => severity == Severity.Major ? Major : Minor;

    public DefectClasses With(DefectClasses other) => new(Major || other.Major, Minor || other.Minor);

    public DefectClasses Without(DefectClasses other) => new(Major && !other.Major, Minor && !other.Minor);
}
