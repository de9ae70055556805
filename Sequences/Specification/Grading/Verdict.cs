namespace TestStation.Specification;

/// <summary>From best to worst; a run takes the worst of its parts.</summary>
public enum Verdict
{
    Pass,
    Review,
    Fail,
    Error,
    Aborted,
}
