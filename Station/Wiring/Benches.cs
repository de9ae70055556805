using System.Text.Json;
using System.Text.Json.Nodes;
using TestStation.Devices;
using TestStation.Sequencer;

namespace TestStation.Station;

/// <summary>Puts a bench together from settings and from what the station has found out for itself.</summary>
internal static class Benches
{
    private static readonly Lazy<List<Profile>> BuiltIn = new(() => ProfilesIn(Profile.Folder, []));

    public static Bench Open(BenchSettings settings, TimeProvider time) =>
        new(
            settings,
            [.. settings.Profiles is null ? [] : OwnProfiles(settings.Profiles), .. BuiltIn.Value],
            address => OpenCvCameras.Open(address, settings.Camera, time),
            time
        );

    /// <summary>None until they have been found for this part on this kind of bench.</summary>
    public static Dictionary<string, double> Exposures(string dataFolder, Recipe recipe, bool simulated) =>
        ExposureFile(dataFolder, recipe, simulated) is var file && !File.Exists(file) ? []
        : JsonFile.Read<Dictionary<string, double>>(file) is var found
        && found.Values.All(ms => ms is > 0 and <= 10_000)
            ? found
        : throw new InputException(
            $"{file}: an exposure must be above 0 and at most 10000 ms; run 'teststation expose' again"
        );

    public static string KeepExposures(
        string dataFolder,
        Recipe recipe,
        bool simulated,
        Dictionary<string, double> exposures
    ) =>
        Documents.Draft.Save(
            ExposureFile(dataFolder, recipe, simulated),
            JsonSerializer.Serialize(exposures, JsonFile.Options) + "\n"
        );

    private static string ExposureFile(string dataFolder, Recipe recipe, bool simulated) =>
        Path.Combine(
            dataFolder,
            "exposures",
            $"{Uri.EscapeDataString(recipe.Part)}{(simulated ? ".simulated" : "")}.json"
        );

    /// <summary>A plant's profiles may spell an operation of the built-in ones in any letter case or spacing.</summary>
    public static List<Profile> OwnProfiles(string folder) =>
        ProfilesIn(folder, [.. BuiltIn.Value.SelectMany(profile => profile.Operations.Keys).Distinct()]);

    private static List<Profile> ProfilesIn(string folder, string[] operations) =>
        !Directory.Exists(folder)
            ? throw new InputException($"{folder}: the profiles folder in the settings does not exist")
            :
            [
                .. Directory
                    .GetFiles(folder, "*.json", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive })
                    .Order(StringComparer.Ordinal)
                    .Select(file => Read(file, operations)),
            ];

    private static Profile Read(string file, string[] operations)
    {
        var json = JsonFile.Parse(file);
        JsonFile.RespellKeys(json["operations"] as JsonObject, operations, $"{file}: operations");
        return JsonFile.Bind<Profile>(json, file) is var profile && profile.Faults().FirstOrDefault() is { } fault
            ? throw new InputException($"{file}: {fault}")
            : profile;
    }
}
