namespace TestStation.Records;

/// <summary>What a station has yet to send.</summary>
/// <param name="Others">Reviews, lots and entries of the audit trail.</param>
public sealed record Backlog(int Runs, int Others)
{
    internal bool IsEmpty => Runs == 0 && Others == 0;
}
