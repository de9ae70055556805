namespace TestStation.Specification;

/// <summary>A row of a sheet or of a text file, before it is known which one is the header.</summary>
internal readonly record struct RawRow(int Line, string[] Cells);
