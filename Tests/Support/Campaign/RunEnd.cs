namespace TestStation.Support;

/// <summary>What an operator saw at the end of a run.</summary>
/// <param name="Verdict">None if none was shown.</param>
/// <param name="Warned">They were told not to touch the module.</param>
internal sealed record RunEnd(Verdict? Verdict, bool Warned)
{
    public override string ToString()
    {
        var verdict = Verdict?.Name() ?? "no verdict";
        return Warned ? $"{verdict}, do not touch" : verdict;
    }
}
