namespace TestStation.Devices;

// Members of release 0.1, in which every message was English text.

public sealed partial record LinkSettings
{
    [Obsolete("Use Problems.")]
    public IEnumerable<string> Faults() => Problems().Select(problem => problem.English);
}

public sealed partial record Profile
{
    [Obsolete("Use Problems.")]
    public IEnumerable<string> Faults() => Problems().Select(problem => problem.English);
}

public abstract partial class BlockingCamera
{
    [Obsolete("Give a message with a code.")]
    protected BenchException Fault(string what) => Fault(Message.Stored(what));
}
