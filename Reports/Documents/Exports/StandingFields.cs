namespace TestStation.Documents;

/// <summary>What every export says of a run beyond its verdict, under the same names in each.</summary>
internal static class StandingFields
{
    // A finding has commas and semicolons of its own.
    private const string Separator = " | ";

    private static readonly (string Name, Func<StoredRun, string?> Read)[] Fields =
    [
        ("status", run => run.Module?.Status.Name()),
        ("status_reason", run => run.Module?.Reason.English),
        ("counts_as", run => run.Summary.Voided is null ? run.Summary.CountsAs.Name() : "voided"),
        ("voided_by", run => run.Summary.Voided?.By),
        ("voided_reason", run => run.Summary.Voided?.Reason),
        ("reworked_by", run => run.Summary.Reworked?.By),
        ("reworked_reason", run => run.Summary.Reworked?.Reason),
        ("upheld_by", run => run.Summary.Upheld?.By),
        ("upheld_reason", run => run.Summary.Upheld?.Reason),
        ("faults", run => Join(run.Faults().Select(Describe))),
        ("retried_faults", run => Join(run.Result.RetriedFaults.Select(Describe))),
        ("not_checked", run => Join(run.NotChecked.Select(omission => omission.English))),
    ];

    public static IEnumerable<string> Names => Fields.Select(entry => entry.Name);

    /// <summary>One for each name; none where there is nothing to say.</summary>
    public static IEnumerable<string?> ValuesOf(StoredRun run) => Fields.Select(entry => entry.Read(run));

    /// <summary>Only those that have a value.</summary>
    public static IEnumerable<(string Name, string Value)> Of(StoredRun run)
    {
        foreach (var (name, read) in Fields)
        {
            if (read(run) is { } value)
            {
                yield return (name, value);
            }
        }
    }

    private static string Describe(Violation fault) => $"{fault.Severity.Name()}: {fault.Finding.English}";

    private static string? Join(IEnumerable<string> items)
    {
        var text = string.Join(Separator, items);
        return text.Length > 0 ? text : null;
    }
}
