using System.Text.Json;
using System.Text.Json.Nodes;

namespace TestStation.Vision;

/// <summary>A folder's <c>capture.json</c>. Whatever is left out is inferred from the frames.</summary>
/// <param name="Rotation">The clockwise turn that sets a frame upright.</param>
/// <param name="WhiteLevel">The value at which the sensor saturates.</param>
internal sealed record CaptureInfo(
    int? Rotation,
    int? WhiteLevel,
    double? Gamma,
    IReadOnlyDictionary<string, double> ExposureMs
)
{
    public const string FileName = "capture.json";

    public static readonly CaptureInfo Unknown = new(null, null, null, new Dictionary<string, double>());

    private static readonly string[] Keys = ["rotation", "whiteLevel", "gamma", "exposureMs"];

    // Read by hand: a camera's software may add keys of its own, and reflection would cost more than the rest of the file.
    public static CaptureInfo Read(string path)
    {
        var json = JsonFile.Parse(path);
        JsonFile.RespellKeys(json, Keys, path);
        foreach (var (key, _) in json.Where(field => !Keys.Contains(field.Key) && Names.IsNear(field.Key, Keys)))
        {
            throw new InputException($"{path}: {Names.Unknown("key", key, Keys)}");
        }
        double? Number(JsonNode? node, string key, double min, double max) =>
            node is null ? null
            : node.GetValueKind() == JsonValueKind.Number
            && node.GetValue<double>() is var value
            && value >= min
            && value <= max
                ? value
            : throw new InputException($"{path}: {key} must be a number from {min} to {max}, without quotation marks");
        var rotation = Number(json["rotation"], "rotation", -360, 360);
        var exposures = json["exposureMs"] is null
            ? []
            : json["exposureMs"] as JsonObject
                ?? throw new InputException($"{path}: exposureMs must give a time for each pattern");
        Dictionary<string, double> times = [];
        foreach (var (name, time) in exposures.Where(field => field.Value is not null))
        {
            times[CaptureFolder.Spelt(name)] = Number(time, $"exposureMs.{name}", 0.001, 600_000)!.Value;
        }
        return rotation % 90 is not (null or 0)
            ? throw new InputException($"{path}: rotation must be 0, 90, 180 or 270")
            : new CaptureInfo(
                (int?)(rotation + 360) % 360,
                (int?)Number(json["whiteLevel"], "whiteLevel", 15, 65535),
                Number(json["gamma"], "gamma", 0.2, 5),
                times
            );
    }

    public void Write(string folder) =>
        File.WriteAllText(Path.Combine(folder, FileName), JsonSerializer.Serialize(this, JsonFile.Options));
}
