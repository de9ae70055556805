namespace TestStation.Sequencer;

/// <summary>What a plug-in's step can do in one attempt.</summary>
public sealed class PluginStepContext
{
    private readonly Rig rig;
    private readonly PluginStepPlan plan;
    private readonly StepContext step;

    internal PluginStepContext(Rig rig, PluginStepPlan plan, StepContext step)
    {
        this.rig = rig;
        this.plan = plan;
        this.step = step;
    }

    public Recipe Recipe => rig.Recipe;

    public Bench Bench => rig.Bench;

    /// <summary>Pass it to every call. It ends the step on a time-out, and when the operator stops the run.</summary>
    public CancellationToken Cancel => step.Cancel;

    /// <summary>One of the signature's options, as the recipe gives it.</summary>
    public string Text(string option) => plan.Option(option).Text();

    /// <summary>The same as a figure, converted to this unit; a plain number where the unit is empty.</summary>
    public double Number(string option, string unit) => plan.Option(option).In(unit);

    /// <summary>Gives one of the signature's measurands its value. One that is left without makes the run an error.</summary>
    public void Set(string measurand, double value) => step.Set(plan.MeasurementName(measurand), value);

    /// <summary>Returns once the picture is steady.</summary>
    public Task ShowAsync(Pattern pattern) => new PatternDisplay(rig).ShowAsync(pattern, Cancel);

    public Task WaitAsync(TimeSpan time) => rig.WaitAsync(time, Cancel);

    /// <summary>Asks the operator for a yes or a no. The step's time-out does not run meanwhile.</summary>
    public Task<bool> AskAsync(string question) =>
        step.WaitForPersonAsync(cancel => rig.Dialog.AskAsync(Message.Term(question), cancel));

    /// <summary>Call it before doing what the action undoes. The action runs on every way out, the last one first.</summary>
    /// <param name="name">What the report calls it, such as "heater off".</param>
    public void Defer(string name, Func<CancellationToken, Task> action) => step.Defer(Message.Term(name), action);
}
