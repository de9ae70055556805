namespace TestStation.Application;

/// <summary>A run that is on record.</summary>
/// <param name="Report">The file; none if it could not be written.</param>
/// <param name="Troubles">What went wrong after the run was stored, which changes nothing about it.</param>
internal sealed record TestedModule(StoredRun Run, string? Report, IReadOnlyList<Message> Troubles)
{
    public Verdict Verdict => Run.Summary.Verdict;

    public Advice Advice => Advice.For(Run);
}
