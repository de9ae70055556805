namespace TestStation.Records;

/// <summary>
/// One measurement over several runs, in the order in which they were made, with the limits that held for the last.
/// </summary>
/// <param name="Label">What people call it.</param>
public sealed partial record Series(
    string Name,
    Message Label,
    string Unit,
    double? Low,
    double? High,
    IReadOnlyList<double> Values
);
