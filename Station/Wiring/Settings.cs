using System.Text.Json.Nodes;
using TestStation.Devices;
using TestStation.Visa;

namespace TestStation.Station;

/// <summary><c>appsettings.json</c> beside the program, with the working folder's own, or the file given by <c>--config</c>, laid over it.</summary>
internal sealed record Settings
{
    private const string FileName = "appsettings.json";
    private static readonly string[] Languages = ["en", "zh-CN"];

    /// <summary>The name that this station's records carry; by default the computer's.</summary>
    public string? Station { get; init; }

    public string Data { get; init; } = "teststation-data";

    /// <summary>A folder with the plant's own recipes.</summary>
    public string? Recipes { get; init; }

    public BenchSettings Bench { get; init; } = new();

    /// <summary>Of reports, and of the console until a person chooses another.</summary>
    public string Language { get; init; } = "en";

    /// <summary>The connection to the line's PostgreSQL, if there is one.</summary>
    public string? Central { get; init; }

    public ConsoleSettings Console { get; init; } = new();

    public StorageSettings Storage { get; init; } = new();

    public static Settings Load(string? config)
    {
        var defaults = Path.Combine(AppContext.BaseDirectory, FileName);
        var json = JsonFile.Parse(defaults);
        // Another program's appsettings.json may lie in the working folder; ours has one of our keys.
        var own = config
            ?? (
                File.Exists(FileName)
                && JsonFile
                    .Parse(FileName)
                    .Any(field =>
                        typeof(Settings)
                            .GetProperties()
                            .Any(key => key.Name.Equals(field.Key, StringComparison.OrdinalIgnoreCase))
                    )
                    ? FileName
                    : null
            );
        if (own is not null)
        {
            var over = JsonFile.Parse(own);
            Respell(over, own);
            Anchor(over, Path.GetDirectoryName(Path.GetFullPath(own))!);
            Merge(json, over);
        }
        return JsonFile.Bind<Settings>(json, own ?? defaults).Checked(own ?? defaults);
    }

    /// <summary>Before merging, so that <c>timeout_ms</c> goes over the default's <c>timeoutMs</c>. Roles and patterns are keys too.</summary>
    private static void Respell(JsonObject json, string file)
    {
        static void Choose(JsonNode? node, IEnumerable<string> known) =>
            (node as JsonValue)?.ReplaceWith(KeyComparer.Find($"{node}", known) ?? node!.DeepClone());
        JsonFile.Respell<Settings>(json, file);
        Choose(json["language"], Languages);
        if (json["bench"] is not JsonObject bench)
        {
            return;
        }
        var instruments = bench["instruments"] as JsonObject ?? [];
        JsonFile.RespellKeys(
            instruments,
            [Roles.Supply, Roles.Backlight, Roles.Panel, Roles.ColorMeter, Roles.Camera],
            $"{file}: bench.instruments"
        );
        string[] roles = [.. instruments.Select(instrument => instrument.Key)];
        JsonFile.RespellKeys(bench["links"] as JsonObject, roles, $"{file}: bench.links");
        JsonFile.RespellKeys(
            (bench["camera"] as JsonObject)?["exposureMs"] as JsonObject,
            [.. Names.All<Pattern>()],
            $"{file}: bench.camera.exposureMs"
        );
        foreach (var (_, wiring) in bench["rails"] as JsonObject ?? [])
        {
            Choose((wiring as JsonObject)?["meter"], roles);
        }
    }

    /// <summary>A relative path in a file is relative to that file.</summary>
    private static void Anchor(JsonObject json, string folder)
    {
        var (bench, console) = (json["bench"] as JsonObject, json["console"] as JsonObject);
        if (
            (bench?["instruments"] as JsonObject)?[Roles.Camera] is JsonValue camera
            && camera.TryGetValue<string>(out var text)
            && CameraAddress.Parse(text) is { Scheme: "folder" } watched
        )
        {
            camera.ReplaceWith($"folder:{Path.GetFullPath(watched.Target, folder)}");
        }
        foreach (
            var (owner, key) in new[]
            {
                (json, "data"),
                (json, "recipes"),
                (bench, "profiles"),
                (bench?["camera"] as JsonObject, "calibration"),
                (console, "certificate"),
                (console, "certificateKey"),
            }
        )
        {
            if (owner?[key] is JsonValue value && value.TryGetValue<string>(out var path) && !path.Contains('\0'))
            {
                owner[key] = Path.GetFullPath(path, folder);
            }
        }
    }

    private static void Merge(JsonObject under, JsonObject over)
    {
        foreach (var (key, value) in over)
        {
            if (value is JsonObject inner && under[key] is JsonObject below)
            {
                Merge(below, inner);
            }
            else
            {
                under[key] = value?.DeepClone();
            }
        }
    }

    private Settings Checked(string file)
    {
        void Require(bool holds, string key, string cause) =>
            _ = holds ? 0 : throw new InputException($"{file}: bench.{key}: {cause}");
        foreach (
            var (role, resource) in Bench.Instruments.Where(instrument =>
                instrument.Key != Roles.Camera || CameraAddress.Parse(instrument.Value) is null
            )
        )
        {
            try
            {
                VisaResource.Parse(resource);
            }
            catch (FormatException e)
            {
                Require(
                    false,
                    $"instruments.{role}",
                    e.Message
                        + (
                            role == Roles.Camera
                                ? ", nor a camera such as gige:NAME, usb3:NAME, uvc:0 or folder:PATH"
                                : ""
                        )
                );
            }
        }
        foreach (var (role, link) in Bench.Links)
        {
            Require(
                Bench.Instruments.ContainsKey(role),
                "links",
                Names.Unknown("instrument", role, Bench.Instruments.Keys)
            );
            link.Faults().ToList().ForEach(fault => throw new InputException($"{file}: bench.links.{role}.{fault}"));
        }
        foreach (var (rail, wiring) in Bench.Rails)
        {
            Require(wiring.Channel >= 1, $"rails.{rail}.channel", "channels count from 1");
            Require(
                wiring.Meter is null || Bench.Instruments.ContainsKey(wiring.Meter),
                $"rails.{rail}.meter",
                Names.Unknown("instrument", wiring.Meter ?? "", Bench.Instruments.Keys)
            );
        }
        foreach (var (pattern, exposure) in Bench.Camera.ExposureMs)
        {
            Require(
                Names.All<Pattern>().Contains(pattern),
                "camera.exposureMs",
                Names.Unknown("pattern", pattern, Names.All<Pattern>())
            );
            Require(exposure is > 0 and <= 10_000, $"camera.exposureMs.{pattern}", "must be above 0 and at most 10000");
        }
        Require(Bench.BacklightChannel is null or >= 1, "backlightChannel", "channels count from 1");
        Require(Bench.Camera.DiscardFrames is null or (>= 0 and <= 30), "camera.discardFrames", "must be from 0 to 30");
        Require(
            Bench.Camera.WhiteLevel is null or (>= 15 and <= 65535),
            "camera.whiteLevel",
            "must be from 15 to 65535"
        );
        Require(Bench.Camera.Gamma is null or (>= 0.2 and <= 5), "camera.gamma", "must be from 0.2 to 5");
        Require(Bench.TimeoutMs is >= 10 and <= 600_000, "timeoutMs", "must be from 10 to 600000");
        Require(Bench.Camera.CalibrationDays is >= 1 and <= 3650, "camera.calibrationDays", "must be from 1 to 3650");
        Require(Bench.Camera.Rotation is 0 or 90 or 180 or 270, "camera.rotation", "must be 0, 90, 180 or 270");
        return Console.Faults().Concat(Storage.Faults()).FirstOrDefault() is { } wrong
                ? throw new InputException($"{file}: {wrong}")
            : Languages.Contains(Language) ? this
            : throw new InputException($"{file}: {Names.Unknown("language", Language, Languages)}");
    }
}
