namespace TestStation.Station;

/// <summary>The process's exit codes, which are a promise.</summary>
internal static class Exit
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int StationError = 3;
    public const int Review = 4;

    public static int For(Verdict verdict) =>
        verdict switch
        {
            Verdict.Pass => Done,
            Verdict.Fail => Failed,
            Verdict.Review => Review,
            _ => StationError,
        };
}
