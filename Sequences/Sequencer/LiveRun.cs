namespace TestStation.Sequencer;

/// <summary>What the steps of one run share, and which step each entry of the recipe stands for.</summary>
internal sealed class LiveRun(Rig rig)
{
    private readonly OrderedDictionary<string, InstrumentIdentity> identities = [];

    public Rig Rig => rig;

    public IReadOnlyList<InstrumentIdentity> Instruments => [.. identities.Values];

    /// <summary>The timestamp at which reset ended.</summary>
    public long ReleasedAt { get; set; }

    public LuminanceMap? Luminance { get; set; }

    public Step StepFor(StepPlan plan) =>
        plan.Kind switch
        {
            _ when rig.Substitute?.Kind == plan.Kind => rig.Substitute.Value.Step,
            StepKind.SafeState => PowerSteps.Prepare(this),
            StepKind.PowerUp => PowerSteps.PowerUp(rig),
            StepKind.SupplyCurrent => PowerSteps.SupplyCurrent(rig),
            StepKind.Backlight => PowerSteps.Backlight(rig),
            StepKind.Reset => ControllerSteps.Reset(this),
            StepKind.Identity => ControllerSteps.Identity(rig),
            StepKind.Init => ControllerSteps.Init(this),
            StepKind.Inspect => InspectStep.For(this),
            StepKind.Photometry => PhotometryStep.For(this),
            StepKind.TouchIdentity => TouchSteps.Identity(rig),
            StepKind.TouchPoints => TouchSteps.Points(rig),
            StepKind.TouchCurrents => TouchSteps.Currents(rig),
            StepKind.VisualChecks => PlainSteps.VisualChecks(rig),
            StepKind.Prompt => PlainSteps.Ask(rig, [plan.Prompt!]),
            StepKind.Query => PlainSteps.Query(this, plan.Name, plan.Query!),
            StepKind.Ambient => AuditSteps.Ambient(rig),
            StepKind.WarmUp => AuditSteps.WarmUp(rig),
            StepKind.ResponseTime => AuditSteps.ResponseTime(rig),
            StepKind.ViewingAngles => AuditSteps.ViewingAngles(rig),
            StepKind.LogicLevels => AuditSteps.LogicLevels(rig),
            StepKind.Wait => new Step([], step => rig.WaitAsync(plan.Wait, step.Cancel)),
            _ => throw new ArgumentOutOfRangeException(nameof(plan)),
        };

    /// <summary>Once in each run, since an instrument may have been swapped since the last.</summary>
    public async Task IdentifyAsync(string role, CancellationToken cancel)
    {
        if (identities.ContainsKey(role))
        {
            return;
        }
        var identity = await rig.Bench.IdentifyAsync(role, cancel);
        if (identity.Contains(",SIMULATED,", StringComparison.Ordinal) && !rig.Bench.Settings.Simulated)
        {
            throw rig
                .Bench.Session(role)
                .Fault(
                    "is simulated, but the settings say that the bench is real; its results must not pass for real ones"
                );
        }
        identities[role] = new InstrumentIdentity(role, rig.Bench.Settings.Instruments[role], identity);
    }
}
