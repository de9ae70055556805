namespace TestStation.Sequencer;

/// <summary>What one attempt at a step can do. The engine reads it when the attempt ends, however it ends.</summary>
internal sealed class StepContext(Step step, CleanUps cleanUps, Action<bool> holdTimeout, CancellationToken cancel)
{
    private readonly Dictionary<string, double> values = [];
    private readonly List<Measurement> waived = [];

    public CancellationToken Cancel => cancel;

    public List<Defect> Defects { get; } = [];

    public List<string> Notes { get; } = [];

    public LuminanceMap? Luminance { get; set; }

    public string? StopReason { get; private set; }

    /// <summary>Once a step has proven a fault it may leave the rest unmeasured. Otherwise a missing value stays, as an error.</summary>
    public IReadOnlyList<Measurement> Measurements
    {
        get
        {
            lock (values)
            {
                var all = step
                    .Declares.Except(waived)
                    .Select(declared =>
                        declared with
                        {
                            Value =
                                values.TryGetValue(declared.Name, out var value) && double.IsFinite(value)
                                    ? value
                                    : null,
                        }
                    )
                    .ToList();
                return all.Exists(measurement => measurement.Verdict == Verdict.Fail)
                    ? all.FindAll(measurement => values.ContainsKey(measurement.Name))
                    : all;
            }
        }
    }

    public void Set(string name, double value)
    {
        lock (values)
        {
            // Converting units leaves noise in the sixteenth digit, enough to put a reading that is on a limit over it.
            values[step.Declares.Single(declared => declared.Name == name).Name] =
                double.IsFinite(value) && Math.Abs(value) < 1e9 ? Math.Round(value, 12) : value;
        }
    }

    public void Set(string name, bool answer) => Set(name, answer ? 1 : 0);

    /// <summary>Only where the recipe allows it. The measurement is left out, and the report says so at the top.</summary>
    public void Waive(string name, string reason) =>
        Waive([step.Declares.Single(declared => declared.Name == name)], null, reason);

    /// <summary>The same for all that the step declares.</summary>
    public void WaiveAll(string title, string reason) => Waive(step.Declares, title, reason);

    /// <summary>Call before doing what the action undoes, so that it also follows an attempt that half succeeded.</summary>
    public void Defer(string name, Func<CancellationToken, Task> action, TimeSpan waits = default)
    {
        cancel.ThrowIfCancellationRequested();
        cleanUps.Push(name, action, waits);
    }

    /// <summary>Ends the sequence after this step, whatever the recipe says.</summary>
    public void Stop(string reason) => StopReason = reason;

    /// <summary>The step's time-out does not run while a person is being waited for, and starts afresh afterwards.</summary>
    public async Task<T> WaitForPersonAsync<T>(Func<CancellationToken, Task<T>> ask)
    {
        using var booked = TimeSheet.Book(Spent.OnOperator);
        holdTimeout(true);
        var answer = await ask(cancel);
        holdTimeout(false);
        return answer;
    }

    private void Waive(IReadOnlyList<Measurement> measurements, string? title, string reason)
    {
        lock (values)
        {
            waived.AddRange(measurements);
            Notes.Add($"{RunResult.NotCheckedFlag}{title ?? measurements[0].Title}. {reason}");
        }
    }
}
