namespace TestStation.Sequencer;

/// <summary>What one attempt at a step can do. The engine reads it when the attempt ends, however it ends.</summary>
internal sealed class StepContext(IReadOnlyList<Measurement> declared, CleanUps cleanUps, StepTimeout timeout)
{
    // Converting units leaves noise in the sixteenth digit, enough to put a reading that is on a limit over it.
    private const int KeptDecimals = 12;

    // Larger values, such as registers and overload codes, have no decimals worth rounding.
    private const double LargestRounded = 1e9;

    // A step that was left behind may still be setting values while the engine reads them.
    private readonly Lock gate = new();
    private readonly Dictionary<string, double> values = [];
    private readonly List<Measurement> waived = [];

    public CancellationToken Cancel => timeout.Token;

    public List<Defect> Defects { get; } = [];

    public List<Message> Remarks { get; } = [];

    public LuminanceMap? Luminance { get; set; }

    public Message? StopReason { get; private set; }

    /// <summary>
    /// Once a step has proven a fault it may leave the rest unmeasured. Otherwise a missing value stays, as an error.
    /// </summary>
    public IReadOnlyList<Measurement> Measurements
    {
        get
        {
            lock (gate)
            {
                var all = declared.Except(waived).Select(WithValue).ToList();
                var hasFault = all.Exists(measurement => measurement.Verdict == Verdict.Fail);
                return hasFault ? all.FindAll(measurement => values.ContainsKey(measurement.Name)) : all;
            }
        }
    }

    /// <summary>Whether the value that was set under this name is out of its limits.</summary>
    public bool HasFailed(string name) =>
        Measurements.Any(measurement => measurement.Name == name && measurement.Verdict == Verdict.Fail);

    public void Set(string name, double value)
    {
        var measurement = Find(name);
        var rounded = Math.Abs(value) < LargestRounded ? Math.Round(value, KeptDecimals) : value;
        lock (gate)
        {
            values[measurement.Name] = rounded;
        }
    }

    public void Set(string name, bool answer) => Set(name, answer ? 1 : 0);

    /// <summary>
    /// Only where the recipe allows it. The measurement is left out, and the report says so at the top.
    /// </summary>
    public void Waive(string name, Message reason)
    {
        var measurement = Find(name);
        Waive([measurement], measurement.Label, reason);
    }

    /// <summary>The same for all that the step declares.</summary>
    public void WaiveAll(Message label, Message reason) => Waive(declared, label, reason);

    /// <summary>
    /// Call before doing what the action undoes, so that it also follows an attempt that half succeeded.
    /// </summary>
    /// <param name="waits">What the action has to spend waiting, on top of the usual deadline.</param>
    public void Defer(Message label, Func<CancellationToken, Task> action, TimeSpan waits = default)
    {
        Cancel.ThrowIfCancellationRequested();
        cleanUps.Push(label, action, waits);
    }

    /// <summary>Ends the sequence after this step, whatever the recipe says.</summary>
    public void Stop(Message reason) => StopReason = reason;

    /// <summary>
    /// The step's time-out does not run while a person is being waited for, and starts afresh afterwards.
    /// </summary>
    public async Task<T> WaitForPersonAsync<T>(Func<CancellationToken, Task<T>> ask)
    {
        using var booked = TimeSheet.Book(Spent.OnOperator);
        timeout.Suspend();
        var answer = await ask(Cancel);
        timeout.Restart();
        return answer;
    }

    private Measurement Find(string name) => declared.Single(measurement => measurement.Name == name);

    private Measurement WithValue(Measurement measurement)
    {
        var isUsable = values.TryGetValue(measurement.Name, out var value) && double.IsFinite(value);
        return measurement with { Value = isUsable ? value : null };
    }

    private void Waive(IEnumerable<Measurement> measurements, Message label, Message reason)
    {
        lock (gate)
        {
            waived.AddRange(measurements);
            Remarks.Add(RunMessages.NotChecked(label, reason));
        }
    }
}
