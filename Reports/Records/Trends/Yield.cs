namespace TestStation.Records;

public enum Period
{
    Day,
    Week,
    Month,
}

/// <summary>
/// The units that got their first result in one period. Final yield is by their status at the end of the trend.
/// </summary>
/// <param name="Errors">Runs that the bench spoilt or that were stopped, with no fault seen; they are in no yield.</param>
public sealed record Yield(DateOnly Start, int Units, int FirstPass, int Final, int Errors, double? MedianCycleSeconds);
