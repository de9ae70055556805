using TestStation.Statistics;

namespace TestStation.Application;

/// <summary>Approves or ends reduced inspection for a supplier's part, or resumes sampling after a stop.</summary>
internal sealed class SwitchInspection(Databases databases)
{
    public void Run(Source source, Severity defects, Inspection to, string reason, Actor actor)
    {
        actor.Require(Right.DecideQuality);
        databases.Lots.Switching.Switch(source, defects, to, actor.Decides(reason));
    }
}
