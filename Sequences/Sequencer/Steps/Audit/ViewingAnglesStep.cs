namespace TestStation.Sequencer;

/// <summary>Records the viewing angles that were read from a table of contrast by angle.</summary>
internal sealed class ViewingAnglesStep(Rig rig) : IStep
{
    private static readonly Message Label = new("audit.viewing-angles", "viewing angles");
    private static readonly Message NoInput = new("audit.no-angle-table", "No table of contrast by angle was given.");

    public IReadOnlyList<Measurement> Declares { get; } = Declare.QuantitiesOf(rig.Recipe, StepKind.ViewingAngles);

    public Task RunAsync(StepContext step)
    {
        if (rig.Audit?.Angles is not { } angles)
        {
            step.WaiveAll(Label, NoInput);
            return Task.CompletedTask;
        }

        foreach (var angle in angles)
        {
            Record(step, angle);
        }

        return Task.CompletedTask;
    }

    private static Message TableEndsShort(ViewingAngle angle) =>
        new("audit.table-ends-short", $"The table ends at {angle.Degrees}°, short of the limit.");

    private static Message AtLeast(ViewingAngle angle) =>
        new(
            "audit.angle-at-least",
            $"The viewing angle {angle.Direction.Term()} is at least {angle.Degrees}°, where the table ends."
        );

    private void Record(StepContext step, ViewingAngle angle)
    {
        var name = $"viewing-angle-{angle.Direction.Name()}";

        // A table that ends before both the limit and the fall in contrast proves nothing either way.
        var leastDegrees = rig.Recipe.Limits.GetValueOrDefault(name)?.Min;
        if (angle.AtLeast && angle.Degrees < leastDegrees)
        {
            step.Waive(name, TableEndsShort(angle));
            return;
        }

        step.Set(name, angle.Degrees);
        if (angle.AtLeast)
        {
            step.Remarks.Add(AtLeast(angle));
        }
    }
}
