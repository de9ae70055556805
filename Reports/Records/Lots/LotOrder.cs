namespace TestStation.Records;

/// <summary>What QA says of a lot to open it.</summary>
/// <param name="Serials">If they are known, the draw is of these; otherwise it is of places in the lot.</param>
public sealed record LotOrder(
    string Name,
    int Size,
    string Supplier = "",
    bool Simulated = false,
    bool InspectAll = false,
    IReadOnlyList<string>? Serials = null,
    string? Resubmits = null,
    string? By = null
)
{
    /// <summary>Makes a simulated lot's draw the same each time. A real lot's can never be foreseen.</summary>
    public int? DrawSeed { get; init; }
}
