using TestStation.Records;

namespace TestStation.Support;

/// <summary>Results that a run's verdict alone would misrepresent.</summary>
internal static class MisleadingResults
{
    public static RunResult StoppedAfterFault => CutOffRun.After(Results.Major, DateTimeOffset.UnixEpoch);

    public static RunResult PassedOnRetry => Results.Pass with { RetriedFaults = Results.Major.Violations };
}
