namespace TestStation.Records;

/// <summary>What lots and trends need of a result. It is stored, so that they need not read the whole run.</summary>
internal sealed record RunStanding(Verdict Verdict, bool FailsMajor, bool FailsMinor)
{
    public static RunStanding Of(RunResult result)
    {
        var verdict = result.Verdict;
        if (verdict != Verdict.Fail)
        {
            return new RunStanding(verdict, FailsMajor: false, FailsMinor: false);
        }

        var proven = result.Violations.Where(violation => !violation.Doubtful).ToList();
        return new RunStanding(
            verdict,
            FailsMajor: proven.Exists(violation => violation.Severity == Severity.Major),
            FailsMinor: proven.Exists(violation => violation.Severity == Severity.Minor)
        );
    }
}
