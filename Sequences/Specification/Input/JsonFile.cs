using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace TestStation.Specification;

/// <summary>Reads a person's JSON: comments and trailing commas are fine; an unknown key or a wrong type is refused by name.</summary>
public static class JsonFile
{
    private const int MaxBytes = 2 << 20;

    public static JsonSerializerOptions Options { get; } =
        new(JsonSerializerDefaults.Web)
        {
            WriteIndented = true,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            NumberHandling = JsonNumberHandling.Strict,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
        };

    public static T Read<T>(string path) => Bind<T>(Parse(path), path);

    public static JsonObject Parse(string path)
    {
        try
        {
            var options = new JsonDocumentOptions
            {
                CommentHandling = JsonCommentHandling.Skip,
                AllowTrailingCommas = true,
                AllowDuplicateProperties = false,
            };
            var root = JsonNode.Parse(
                UserFile.ReadText(path, MaxBytes),
                new JsonNodeOptions { PropertyNameCaseInsensitive = true },
                options
            );
            Visit(root);
            return root as JsonObject ?? throw new InputException($"{path}: expected a JSON object in braces");
        }
        catch (JsonException e)
        {
            throw new InputException(
                $"{path}{(e.LineNumber is long line ? $":{line + 1}" : "")}: not valid JSON: {Cause(e)}"
            );
        }
        catch (ArgumentException)
        {
            throw new InputException($"{path}: a key is given twice, in different letter case");
        }
        catch (InvalidOperationException)
        {
            throw new InputException($"{path}: not valid JSON: a \\u escape stands for half a character");
        }
    }

    public static T Bind<T>(JsonObject json, string path)
    {
        Respell<T>(json, path);
        try
        {
            return json.Deserialize<T>(Options)!;
        }
        catch (JsonException e)
        {
            var cause =
                e.Message.Contains("missing required", StringComparison.Ordinal)
                    ? $"{e.Message[(e.Message.LastIndexOf(':') + 2)..].TrimEnd('.')} is missing"
                : e.Message.Contains("null values", StringComparison.Ordinal) ? "has no value"
                : "the value is of the wrong type (numbers and true or false go without quotation marks)";
            throw new InputException($"{path}: {(e.Path is ['$', '.', .. var key] ? key + ": " : "")}{cause}");
        }
    }

    /// <summary>Gives keys and choices the type's own spelling, and refuses those that it does not have.</summary>
    public static void Respell<T>(JsonObject json, string path) => Respell(json, typeof(T), path, "");

    /// <summary>Gives the keys that are among the known ones their spelling, and leaves the others.</summary>
    /// <param name="place">The file and the key that a refusal names.</param>
    public static void RespellKeys(JsonObject? fields, IReadOnlyCollection<string> known, string place)
    {
        for (var i = 0; i < fields?.Count; i++)
        {
            var (key, value) = fields.GetAt(i);
            if (!known.Contains(key) && KeyComparer.Find(key, known) is { } name)
            {
                fields.RemoveAt(i);
                fields.Insert(
                    i,
                    fields.ContainsKey(name)
                        ? throw new InputException($"{place}: '{name}' is given twice, once as '{Names.Shorten(key)}'")
                        : name,
                    value
                );
            }
        }
    }

    private static string Cause(JsonException e) =>
        e.Message.Split(" LineNumber:")[0] switch
        {
            var cause when cause.Contains("escapable character", StringComparison.Ordinal) =>
                "a backslash must be doubled; a path may also be written with /",
            var cause
                when cause.StartsWith("'0xE2'", StringComparison.Ordinal)
                    || cause.StartsWith("'0xEF'", StringComparison.Ordinal) =>
                "a curly quotation mark or a full-width sign stands where a plain one is needed",
            var cause => cause,
        };

    // Nodes are built on first use. Building them all now brings a clash of keys or a bad escape out where the file's name is known.
    private static void Visit(JsonNode? node)
    {
        _ = node?.GetValueKind() == JsonValueKind.String ? node.GetValue<string>() : null;
        foreach (var child in (node as JsonObject)?.Select(field => field.Value) ?? node as JsonArray ?? [])
        {
            Visit(child);
        }
    }

    private static void Respell(JsonNode? node, Type type, string path, string at)
    {
        var (shape, place) = (Options.GetTypeInfo(type), at.Length > 0 ? $"{path}: {at.TrimEnd('.')}" : path);
        if (node is JsonValue choice && (Nullable.GetUnderlyingType(type) ?? type) is { IsEnum: true } choices)
        {
            var names = Array.ConvertAll(Enum.GetNames(choices), JsonNamingPolicy.KebabCaseLower.ConvertName);
            choice.ReplaceWith(
                KeyComparer.Find($"{choice}", names)
                    ?? throw new InputException($"{place}: {Names.Unknown("value", $"{choice}", names)}")
            );
        }
        else if (
            node is JsonValue number
            && (Nullable.GetUnderlyingType(type) ?? type) == typeof(int)
            && number.TryGetValue<double>(out var figure)
        )
        {
            // Many programs write 1500 as 1500.0.
            number.ReplaceWith(
                double.IsInteger(figure) && Math.Abs(figure) <= int.MaxValue
                    ? (int)figure
                    : throw new InputException($"{place}: must be a whole number, and below two thousand million")
            );
        }
        else if (node is JsonObject fields && shape.Kind == JsonTypeInfoKind.Object)
        {
            var known = shape
                .Properties.Where(property => property.Set is not null)
                .ToDictionary(property => property.Name, property => property.PropertyType);
            RespellKeys(fields, known.Keys, place);
            foreach (var (key, value) in fields.ToList())
            {
                Respell(
                    value,
                    known.GetValueOrDefault(key)
                        ?? throw new InputException($"{place}: {Names.Unknown("key", key, known.Keys)}"),
                    path,
                    $"{at}{key}."
                );
            }
        }
        else if (shape.ElementType is { } element)
        {
            var entries = (node as JsonObject)?.Select(field => ($"{at}{field.Key}", field.Value))
                ?? (node as JsonArray)?.Select((item, i) => ($"{at.TrimEnd('.')}[{i}]", item));
            foreach (var (key, value) in entries?.ToList() ?? [])
            {
                Respell(value ?? throw new InputException($"{path}: {key}: has no value"), element, path, $"{key}.");
            }
        }
    }
}
