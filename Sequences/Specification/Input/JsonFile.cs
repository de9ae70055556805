using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace TestStation.Specification;

/// <summary>Reads a person's JSON: comments and trailing commas are fine; an unknown key or a wrong type is refused by name.</summary>
public static class JsonFile
{
    private const int MaxBytes = 2 << 20;

    public static JsonSerializerOptions Options { get; } = new(JsonSerializerDefaults.Web)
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
            var options = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, AllowDuplicateProperties = false };
            var root = JsonNode.Parse(UserFile.ReadText(path, MaxBytes), new JsonNodeOptions { PropertyNameCaseInsensitive = true }, options);
            Visit(root);
            return root as JsonObject ?? throw new InputException($"{path}: expected a JSON object in braces");
        }
        catch (JsonException e)
        {
            throw new InputException($"{path}{(e.LineNumber is long line ? $":{line + 1}" : "")}: not valid JSON: {e.Message.Split(" LineNumber:")[0]}");
        }
        catch (ArgumentException)
        {
            throw new InputException($"{path}: a key is given twice, in different letter case");
        }
    }

    public static T Bind<T>(JsonObject json, string path)
    {
        RefuseUnknownKeys(json, typeof(T), path, "");
        try
        {
            return json.Deserialize<T>(Options)!;
        }
        catch (JsonException e)
        {
            var cause = e.Message.Contains("missing required", StringComparison.Ordinal)
                ? $"{e.Message[(e.Message.LastIndexOf(':') + 2)..].TrimEnd('.')} is missing"
                : "the value is of the wrong type (numbers and true or false go without quotation marks)";
            throw new InputException($"{path}: {(e.Path is ['$', '.', .. var key] ? key + ": " : "")}{cause}");
        }
    }

    // Nodes are built on first use. Building them all now brings a clash of keys out where the file's name is known.
    private static void Visit(JsonNode? node)
    {
        foreach (var child in (node as JsonObject)?.Select(field => field.Value) ?? node as JsonArray ?? [])
        {
            Visit(child);
        }
    }

    private static void RefuseUnknownKeys(JsonNode? node, Type type, string path, string at)
    {
        if (node is not JsonObject fields || Options.GetTypeInfo(type) is not { Kind: JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary } shape)
        {
            return;
        }
        var known = shape.Properties.Where(property => property.Set is not null).ToList();
        foreach (var (key, value) in fields)
        {
            var inner = shape.ElementType ?? known.Find(property => property.Name.Equals(key, StringComparison.OrdinalIgnoreCase))?.PropertyType
                ?? throw new InputException($"{path}: {(at.Length > 0 ? at.TrimEnd('.') + ": " : "")}{Names.Unknown("key", key, known.Select(property => property.Name))}");
            if (value is null && shape.ElementType is not null)
            {
                throw new InputException($"{path}: {at}{key}: has no value");
            }
            RefuseUnknownKeys(value, inner, path, $"{at}{key}.");
        }
    }
}
