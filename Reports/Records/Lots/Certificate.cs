namespace TestStation.Records;

/// <summary>A closed lot's certificate for one customer's order.</summary>
/// <param name="Number">The document's: the lot's name, and a count of its certificates.</param>
public sealed record Certificate(
    string Number,
    string Customer,
    string Order,
    string IssuedBy,
    DateTimeOffset IssuedAt
);
