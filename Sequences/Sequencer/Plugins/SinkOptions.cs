namespace TestStation.Sequencer;

/// <summary>What the settings give a result sink.</summary>
public sealed class SinkOptions
{
    private readonly Dictionary<string, string> values = new(KeyComparer.Instance);
    private readonly HashSet<string> asked = new(KeyComparer.Instance);
    private readonly string settingsFolder;

    internal SinkOptions(IReadOnlyDictionary<string, string> given, string settingsFolder)
    {
        this.settingsFolder = settingsFolder;
        foreach (var (key, value) in given)
        {
            values[key] = value;
        }
    }

    /// <param name="otherwise">Without it, the settings must give the option.</param>
    public string Text(string key, string? otherwise = null)
    {
        asked.Add(key);
        var text = values.GetValueOrDefault(key);
        if (!string.IsNullOrWhiteSpace(text))
        {
            return text;
        }

        return otherwise ?? throw new InputException(new Message("plugin.option-missing", $"'{key}' is missing"));
    }

    /// <summary>A file or a folder, as a full path. A relative one starts at the settings' own folder.</summary>
    public string Path(string key) => System.IO.Path.GetFullPath(Text(key), settingsFolder);

    internal void RefuseUnasked()
    {
        if (values.Keys.FirstOrDefault(key => !asked.Contains(key)) is { } stray)
        {
            throw new InputException(Names.NotKnown("option", stray, asked));
        }
    }
}
