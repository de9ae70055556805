using System.Text.Json;
using TestStation.Documents;

namespace TestStation.Application;

/// <summary>The exposures that the station has found for each part, in milliseconds by pattern.</summary>
internal sealed class ExposureStore(DataFolder dataFolder)
{
    /// <summary>Empty until they have been found for this part on this kind of bench.</summary>
    public Dictionary<string, double> Load(Recipe recipe, bool simulated)
    {
        var file = FileOf(recipe, simulated);
        if (!File.Exists(file))
        {
            return [];
        }

        var exposures = JsonFile.Read<Dictionary<string, double>>(file);
        if (!exposures.Values.All(ms => ms is > 0 and <= SettingsCheck.LongestExposureMs))
        {
            var cause = new Message(
                "station.bad-exposure",
                $"an exposure must be above 0 and at most {SettingsCheck.LongestExposureMs} ms; run 'teststation expose' again"
            );
            throw InputException.At(file, cause);
        }

        return exposures;
    }

    /// <returns>The file's full path.</returns>
    public string Save(Recipe recipe, bool simulated, Dictionary<string, double> exposures) =>
        Draft.Save(FileOf(recipe, simulated), JsonSerializer.Serialize(exposures, JsonFile.Options) + "\n");

    private string FileOf(Recipe recipe, bool simulated)
    {
        var ending = simulated ? ".simulated.json" : ".json";
        return Path.Combine(dataFolder.Path, "exposures", Uri.EscapeDataString(recipe.Part) + ending);
    }
}
