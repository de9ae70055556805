namespace TestStation.Quality;

/// <summary>Only a module whose status is pass may ship.</summary>
public enum ModuleStatus
{
    Untested,
    Pass,
    Hold,
    Fail,
}

/// <summary>A module's status, from all that is on record of it, and why.</summary>
/// <param name="RunId">The run that it rests on: the one with the fault or the doubt, or else the latest pass.</param>
public sealed record ModuleStanding(ModuleStatus Status, Message Reason, Guid? RunId)
{
    /// <summary>It has shown a fault that QA has neither voided nor recorded as reworked.</summary>
    public bool HasUnclearedFault { get; internal init; }

    /// <summary>All that holds it is dust, so wiping it and testing it again can pass it.</summary>
    public bool NeedsOnlyWiping { get; internal init; }

    /// <summary>Those that no void, and no rework with a test after it, has done away with.</summary>
    internal DefectClasses Faults { get; init; }

    /// <summary>Those that are still open.</summary>
    internal DefectClasses Doubts { get; init; }
}
