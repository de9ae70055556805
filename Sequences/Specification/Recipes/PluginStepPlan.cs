namespace TestStation.Specification;

/// <summary>
/// A recipe's entry for a plug-in's step. It stays as it was written, since only the plug-in knows its keys and units,
/// and a stored run must be readable when the plug-in is gone.
/// </summary>
internal sealed class PluginStepPlan(Node entry)
{
    public const string OptionsKey = "with";
    public const string LimitsKey = "limits";

    /// <summary>The step's name as its plug-in has it, but for letter case and spacing.</summary>
    public string Type => entry["step"].Text();

    /// <summary>The names of the measurements that this entry limits.</summary>
    public IEnumerable<string> LimitedNames => LimitedMeasurands.Select(MeasurementName);

    private IEnumerable<string> LimitedMeasurands =>
        entry.Optional(LimitsKey)?.Map().Keys ?? Enumerable.Empty<string>();

    /// <summary>
    /// Finds the step among those that there are, and refuses an entry that does not fit it. That holds for a stored
    /// recipe too: with a limit that the plug-in no longer measures, a module would pass untested.
    /// </summary>
    public StepSignature Match(IReadOnlyList<StepSignature> available)
    {
        var signature = available.FirstOrDefault(known => KeyComparer.Instance.Equals(known.Name, Type));
        if (signature is null)
        {
            var names = StepSyntax.BuiltInNames.Concat(available.Select(known => known.Name));
            throw entry["step"].Error(Names.NotKnown("step", Type, names));
        }

        RequireKnownKeys(OptionsKey, "option", [.. signature.Options.Keys]);
        RequireKnownKeys(LimitsKey, "measurement", [.. signature.Measures.Select(measurand => measurand.Name)]);
        RequireOptions(signature);
        RequireLimits(signature);
        return signature;
    }

    public Node Option(string key) => entry[OptionsKey][key];

    /// <summary>A step that has a name of its own may stand twice, so its measurements begin with that name.</summary>
    public string MeasurementName(string measurand) =>
        entry.Has("name") ? $"{entry["name"].Text()}.{measurand}" : measurand;

    /// <returns>None for a measurement that is only recorded.</returns>
    public Limit? LimitOf(string measurand, string unit) => entry.Optional(LimitsKey)?.Optional(measurand)?.Limit(unit);

    /// <returns>None unless this entry limits a measurement of that name.</returns>
    public Limit? LimitFor(Measurement measurement)
    {
        var measurand = LimitedMeasurands.FirstOrDefault(key =>
            KeyComparer.Instance.Equals(MeasurementName(key), measurement.Name)
        );
        return measurand is null ? null : LimitOf(measurand, measurement.Unit);
    }

    private void RequireKnownKeys(string block, string what, IReadOnlyList<string> known)
    {
        foreach (var (key, value) in entry.Optional(block)?.Map() ?? [])
        {
            if (KeyComparer.Find(key, known) is null)
            {
                throw value.Error(Names.NotKnown(what, key, known));
            }
        }
    }

    /// <summary>Each is read as the step will read it, so that a wrong unit is refused before power is on.</summary>
    private void RequireOptions(StepSignature signature)
    {
        foreach (var (key, unit) in signature.Options)
        {
            if (unit is null)
            {
                Option(key).Text();
            }
            else
            {
                Option(key).In(unit);
            }
        }
    }

    private void RequireLimits(StepSignature signature)
    {
        if (signature.Measures.Count > 0 && !entry.Has(LimitsKey))
        {
            var example = signature.Measures[0].Name;
            throw entry.Error(
                new Message(
                    "plugin.no-limits",
                    $"give 'limits' for what the step measures, such as {example}, or 'limits: {{}}' to only record it"
                )
            );
        }

        foreach (var measurand in signature.Measures)
        {
            if (LimitOf(measurand.Name, measurand.Unit) is { HasMinOrMax: false })
            {
                throw entry[LimitsKey][measurand.Name].Error(SequenceRefusals.QueryWithoutLimit);
            }
        }
    }
}
