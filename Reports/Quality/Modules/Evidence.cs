namespace TestStation.Quality;

/// <summary>What one run says of its module, with QA's rulings applied.</summary>
/// <param name="Verdict">Aborted for a run that is still under way.</param>
internal sealed record Evidence(Guid RunId, string Serial, string Station, DateTimeOffset StartedAt, Verdict Verdict)
{
    /// <summary>Its place among this database's runs; none for one that was only reported to it.</summary>
    public long? Number { get; init; }

    public string RecipeHash { get; init; } = "";

    /// <summary>Only such a run can pass a module. Any can show a fault.</summary>
    public bool IsProduction { get; init; } = true;

    public bool IsUnderWay { get; init; }

    /// <summary>Proven, however the run ended.</summary>
    public DefectClasses Faults { get; init; }

    /// <summary>Those that only a ruling settles.</summary>
    public DefectClasses Doubts { get; init; }

    /// <summary>What dust could be hiding. Testing the wiped module settles these too.</summary>
    public DefectClasses DustDoubts { get; init; }

    /// <summary>QA has found that it says nothing of the module.</summary>
    public bool IsVoided { get; init; }

    /// <summary>QA has recorded that its faults were repaired.</summary>
    public bool IsReworked { get; init; }

    /// <summary>QA has found its faults to be real, whatever the tests begun up to this time said.</summary>
    public DateTimeOffset? UpheldUntil { get; init; }

    /// <summary>How many units of its lot the station knew of when it began.</summary>
    public int? Turn { get; init; }

    /// <summary>It reached a verdict on the module: the bench did not spoil it, and nobody stopped it.</summary>
    public bool IsComplete => Verdict < Verdict.Error;

    /// <summary>It went through the whole production test, and ended with no proven fault.</summary>
    public bool GotThrough => IsProduction && Verdict < Verdict.Fail;

    /// <summary>One station's order depends on no clock. Between stations there is only the clock.</summary>
    public bool IsAfter(Evidence other)
    {
        if (Station == other.Station && Number is not null && other.Number is not null)
        {
            return Number > other.Number;
        }

        return StartedAt > other.StartedAt;
    }
}
