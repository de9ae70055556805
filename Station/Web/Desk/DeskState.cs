using System.Collections.Immutable;
using TestStation.Records;
using TestStation.Simulator;

namespace TestStation.Station.Web;

internal enum Activity
{
    Idle,
    Testing,
    Servicing,
}

/// <remarks>Unknown is what the supply would not confirm; None is a station with no bench.</remarks>
internal enum Power
{
    None,
    Off,
    On,
    Unknown,
}

internal enum PromptKind
{
    Question,
    Wipe,
    Defects,
}

/// <summary>What is being tested.</summary>
internal sealed record Job(Recipe Recipe, string? Lot);

/// <param name="Id">An answer names it, so that a late one from a second page cannot answer the next question.</param>
internal sealed record Prompt(Guid Id, PromptKind Kind, string Text)
{
    public IReadOnlyList<DefectKind> Kinds { get; init; } = [];

    public ImmutableList<Defect> Entered { get; init; } = [];
}

/// <summary>A scan that started nothing.</summary>
/// <param name="Held">The serial, where the operator may have it tested all the same.</param>
internal sealed record Notice(string Text, string? Held = null)
{
    public Guid Id { get; } = Guid.NewGuid();
}

/// <param name="Earlier">The module's first result, if this was a retest.</param>
internal sealed record Ending(StoredRun Run, Verdict? Earlier)
{
    public Advice Advice => Advice.For(this);
}

/// <summary>All that the operator's page shows. It lives in the server, so every page shows the same and a reload loses nothing.</summary>
internal sealed record DeskState
{
    public Job? Job { get; init; }

    /// <summary>Of the last run, which a program may have started for another lot than the operator's.</summary>
    public Recipe? Testing { get; init; }

    public Activity Activity { get; init; }

    public Power Power { get; init; }

    public string? Serial { get; init; }

    public Guid? RunId { get; init; }

    public string? Step { get; init; }

    public ImmutableList<Attempt> Attempts { get; init; } = [];

    public string? Instruction { get; init; }

    public Prompt? Prompt { get; init; }

    public Notice? Notice { get; init; }

    /// <summary>Set only once it is stored, and cleared by the next scan, so that it is never taken for another module's.</summary>
    public Ending? Ending { get; init; }

    /// <summary>Why the outputs may be on.</summary>
    public string? PowerTrouble { get; init; }

    public Fault? NextFault { get; init; }

    public Lot? Lot { get; init; }

    public IReadOnlyList<(string Name, string Part)> Lots { get; init; } = [];

    public (int Passed, int Tested) Shift { get; init; }
}
