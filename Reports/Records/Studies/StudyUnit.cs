using System.Runtime.CompilerServices;

namespace TestStation.Records;

/// <summary>One module of a reliability study, on both sides of the stress.</summary>
/// <param name="Faults">Empty if it came through, or while a side is missing.</param>
[method: OverloadResolutionPriority(1)]
public sealed partial record StudyUnit(
    string Serial,
    StoredRun? Before,
    StoredRun? After,
    IReadOnlyList<Message> Faults
)
{
    public Verdict Verdict
    {
        get
        {
            if (Faults.Count > 0)
            {
                return Verdict.Fail;
            }

            var isClear = Before is not null && After is not null && After.Summary.Verdict != Verdict.Review;
            return isClear ? Verdict.Pass : Verdict.Review;
        }
    }
}
