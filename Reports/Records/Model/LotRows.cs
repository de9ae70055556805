namespace TestStation.Records;

internal sealed record LotRow(
    Guid Id,
    string Name,
    string Part,
    bool Simulated,
    string Station,
    DateTime OpenedAt,
    long Number
);

/// <summary>Written when the lot's size is known, which may be after runs have named it.</summary>
/// <param name="Draw">
/// The units to pull, in order: serials, or else places in the lot from 1. Empty where all are inspected.
/// </param>
internal sealed record OpeningRow(
    Guid LotId,
    int Size,
    string Supplier,
    string Level,
    bool InspectAll,
    string[] Draw,
    bool DrawIsOfSerials,
    Guid? Resubmits,
    string RecipeHash
);

internal sealed record PlanRow(
    Guid LotId,
    string Class,
    double Aql,
    string Inspection,
    string CodeLetter,
    int SampleSize,
    int Accept
);

/// <param name="Reason">The explanation's English.</param>
/// <param name="Runs">Those that had a result by then. The lot is these and no others, for ever.</param>
internal sealed record ClosingRow(
    Guid LotId,
    string Disposition,
    string Reason,
    DateTime ClosedAt,
    string? By,
    string? Concession,
    Guid[] Runs,
    Guid[]? Reviews,
    string? ExplanationJson
);

internal sealed record VoidRow(Guid RunId, string By, string Reason, DateTime At);

/// <summary>One step in a switching history: a lot's outcome in one class, or QA's own word.</summary>
/// <param name="Inspection">What the lot was inspected under, or what QA switched to.</param>
internal sealed record SwitchRow(
    Guid Id,
    long Number,
    string Part,
    string Supplier,
    string Class,
    bool Simulated,
    string Inspection,
    Guid? LotId,
    int Accept,
    int Nonconforming,
    string? By,
    string? Reason,
    DateTime At
);
