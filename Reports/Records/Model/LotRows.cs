namespace TestStation.Records;

internal sealed record LotRow(Guid Id, string Name, string Part, bool Simulated, string Station, DateTime OpenedAt);

/// <summary>One for each class of defect, once the lot's size is known.</summary>
internal sealed record PlanRow(Guid LotId, string Class, int LotSize, string Level, double Aql, string Inspection, string CodeLetter, int SampleSize, int Accept, string RecipeHash);

internal sealed record ClosingRow(Guid LotId, string Disposition, string Reason, DateTime ClosedAt);
