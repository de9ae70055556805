using McMaster.NETCore.Plugins;
using TestStation.Sequencer;

namespace TestStation.Application;

/// <summary>All that can be named, and where it comes from. The names of these keys are a promise.</summary>
/// <param name="Libraries">The folder of the assemblies that a plug-in is built against.</param>
/// <param name="Ignored">Assemblies in the folder that are no plug-ins: their libraries, or another program's.</param>
internal sealed record PluginInventory(
    string Folder,
    string Libraries,
    IReadOnlyList<string> Plugins,
    IReadOnlyList<string> Ignored,
    IReadOnlyList<string> Steps,
    IReadOnlyList<string> Cameras,
    IReadOnlyList<string> ColorMeters,
    IReadOnlyList<string> Profiles,
    IReadOnlyList<string> Sinks
);

/// <summary>Fills the one registry, on first use: with the station's own parts, and then with the plant's plug-ins.</summary>
internal sealed class PluginHost
{
    private readonly Settings settings;
    private readonly Lazy<Registry> registry;
    private readonly List<string> loaded = [];
    private readonly List<string> ignored = [];
    private InputException? firstFailure;

    public PluginHost(IOptions<Settings> settings, RunQueries runs)
    {
        this.settings = settings.Value;
        registry = new Lazy<Registry>(() => Fill(runs));
    }

    /// <exception cref="InputException">A plug-in could not be loaded; nothing is tested without it.</exception>
    public Registry Registry
    {
        get
        {
            RequireAllLoaded();
            return registry.Value;
        }
    }

    /// <summary>With whatever could be loaded, since no broken plug-in may keep power on.</summary>
    public Registry RegistryForSwitchingOff => registry.Value;

    public void RequireAllLoaded()
    {
        _ = registry.Value;
        if (firstFailure is not null)
        {
            throw new InputException(firstFailure.Reason);
        }
    }

    /// <summary>Of whatever could be loaded.</summary>
    public PluginInventory Inventory()
    {
        var filled = registry.Value;
        var drivers = filled.Drivers;
        return new PluginInventory(
            settings.Plugins ?? settings.UsualPluginFolder,
            Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory),
            loaded,
            ignored,
            [.. filled.Steps.Names.Append(StepKind.Group.Name())],
            drivers.CameraSchemes,
            drivers.ColorMeterModels,
            drivers.ProfileNames,
            [.. filled.Sinks.Keys]
        );
    }

    private static List<IPlugin> CreatePlugins(string file)
    {
        // A library that the station has is shared with it, so that both mean the same types. Others are its own.
        var assembly = PluginLoader
            .CreateFromAssemblyFile(file, config => config.PreferSharedTypes = true)
            .LoadDefaultAssembly();
        var types = assembly.GetExportedTypes().Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(IPlugin)));
        return [.. types.Select(type => (IPlugin)Activator.CreateInstance(type)!)];
    }

    private Registry Fill(RunQueries runs)
    {
        var filled = new Registry();
        new ExportSinks(runs).AddTo(filled);
        if (settings.Plugins is not { } folder)
        {
            return filled;
        }

        if (!Directory.Exists(folder))
        {
            var cause = new Message("plugin.no-folder", "the plugins folder in the settings does not exist");
            firstFailure = InputException.At(folder, cause);
            return filled;
        }

        foreach (var file in PluginFiles.AssembliesIn(folder))
        {
            TryLoad(file, filled);
        }

        return filled;
    }

    private void TryLoad(string file, Registry into)
    {
        try
        {
            var plugins = PluginFiles.IsPlugin(file) ? CreatePlugins(file) : [];
            plugins.ForEach(plugin => plugin.AddTo(into));
            var list = plugins.Count > 0 ? loaded : ignored;
            list.Add(file);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            var cause = new Message(
                "plugin.not-loaded",
                $"this plug-in cannot be loaded: {e.GetBaseException().GetReason()}"
            );
            firstFailure ??= InputException.At(file, cause);
        }
    }
}
