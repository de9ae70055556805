namespace TestStation.Records;

/// <summary>A run's grade with its rulings applied.</summary>
/// <param name="Rulings">In the order in which they were made.</param>
internal sealed record ReviewedGrade(Grade Grade, IReadOnlyList<Ruling> Rulings);
