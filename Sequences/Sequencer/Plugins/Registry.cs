namespace TestStation.Sequencer;

/// <summary>
/// The steps, drivers and result sinks that recipes and settings can name. The station's own are in it from the start.
/// A name can be added once, so that no plug-in replaces a built-in check unseen.
/// </summary>
public sealed class Registry
{
    private readonly List<StepSignature> pluginSteps = [];
    private readonly OrderedDictionary<string, Func<SinkOptions, IResultSink>> sinks = new(KeyComparer.Instance);

    public Registry()
    {
        BuiltInSteps.AddTo(Steps);
        BuiltInDrivers.AddTo(Drivers);
        AddCamera("uvc", (address, settings, _) => new UvcCamera(address.Target, settings));
        AddCamera("folder", (address, settings, time) => new FolderCamera(address.Target, settings, time));
        Drivers = Drivers.Preferring(ProfileFiles.BuiltIn);
    }

    internal StepTable Steps { get; } = new();

    internal DriverTable Drivers { get; private set; } = new();

    internal IReadOnlyList<StepSignature> PluginSteps => pluginSteps;

    internal IReadOnlyDictionary<string, Func<SinkOptions, IResultSink>> Sinks => sinks;

    /// <param name="run">Gives a value for all that the signature measures. What it throws is an error of the bench.</param>
    /// <exception cref="ArgumentException">The step's name, or that of a measurement, is taken.</exception>
    public void AddStep(StepSignature signature, Func<PluginStepContext, Task> run)
    {
        var stepNames = StepSyntax.BuiltInNames.Concat(pluginSteps.Select(step => step.Name));
        RequireFree(
            Names.Find<StepKind>(signature.Name)?.Name() ?? signature.Name,
            stepNames.Append(StepKind.Plugin.Name())
        );

        var measured = pluginSteps.SelectMany(step => step.Measures).Select(measurand => measurand.Name);
        List<string> measurementNames = [.. Quantities.ByName.Keys, .. measured];
        foreach (var measurand in signature.Measures)
        {
            RequireFree(measurand.Name, measurementNames);
            measurementNames.Add(measurand.Name);
        }

        pluginSteps.Add(signature);
        Steps.Add(signature.Name, (context, plan) => new PluginStep(context, plan.Plugin!, signature, run));
    }

    /// <param name="scheme">The settings name the camera as <c>scheme:target</c>.</param>
    /// <param name="open">It must leave the camera alone until first use, since the bench is not locked yet.</param>
    /// <exception cref="ArgumentException">The scheme is taken.</exception>
    public void AddCamera(string scheme, Func<CameraAddress, CameraSettings, TimeProvider, ICamera> open) =>
        Drivers.AddCamera(scheme, open);

    /// <param name="model">The settings name it as <c>bench.links.colorMeter.profile</c>.</param>
    /// <param name="dialect">How its messages end, and how it is asked who it is.</param>
    /// <exception cref="ArgumentException">The model is taken.</exception>
    public void AddColorMeter(string model, ScpiOptions dialect, Func<ScpiSession, ColorMeter> open) =>
        Drivers.AddColorMeter(model, dialect, open);

    /// <summary>
    /// Supplies, source meters, multimeters and panel controllers are driven by profiles, a JSON file each. These go
    /// before those that were added earlier.
    /// </summary>
    public void AddProfiles(string folder) => Drivers = Drivers.Preferring(ProfileFiles.In(folder));

    /// <param name="name">Its key under <c>sinks</c> in the settings.</param>
    /// <param name="create">Reads all its options; any other in the settings is refused as a slip.</param>
    /// <exception cref="ArgumentException">The name is taken.</exception>
    public void AddResultSink(string name, Func<SinkOptions, IResultSink> create)
    {
        RequireFree(name, sinks.Keys);
        sinks.Add(name, create);
    }

    /// <summary>The settings' own profiles are read afresh, and go before all others.</summary>
    /// <exception cref="BenchException">Another process has the bench, or the settings name no known profile.</exception>
    public Bench OpenBench(BenchSettings settings, TimeProvider time)
    {
        var ownProfiles = settings.Profiles is null ? [] : ProfileFiles.In(settings.Profiles);
        return new Bench(settings, Drivers.Preferring(ownProfiles), time);
    }

    /// <summary>A lot's stored recipe may name a plug-in that has since been removed or changed.</summary>
    /// <exception cref="InputException">It names a step that is not here, or no longer fits it.</exception>
    internal void RequireStepsOf(Recipe recipe)
    {
        foreach (var plan in StepPlan.Leaves(recipe.Sequence))
        {
            plan.Plugin?.Match(pluginSteps);
        }
    }

    private static void RequireFree(string name, IEnumerable<string> taken)
    {
        if (string.IsNullOrWhiteSpace(name) || KeyComparer.Find(name, taken) is not null)
        {
            throw new Message("plugin.name-taken", $"the name '{name}' is empty or taken").AsArgumentException();
        }
    }
}
