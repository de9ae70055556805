using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace TestStation.Specification;

/// <summary>
/// Reads a person's JSON: comments and trailing commas are fine; an unknown key or a wrong type is refused by name.
/// </summary>
public static class JsonFile
{
    private const int MaxBytes = 2 << 20;

    private static readonly JsonNodeOptions NodeOptions = new() { PropertyNameCaseInsensitive = true };

    private static readonly JsonDocumentOptions DocumentOptions = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
    };

    public static JsonSerializerOptions Options { get; } =
        new(JsonSerializerDefaults.Web)
        {
            WriteIndented = true,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            NumberHandling = JsonNumberHandling.Strict,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
        };

    public static T Read<T>(string path) => Bind<T>(Parse(path), path);

    public static JsonObject Parse(string path)
    {
        try
        {
            var root = JsonNode.Parse(UserFile.ReadText(path, MaxBytes), NodeOptions, DocumentOptions);
            BuildEveryNode(root);
            return root as JsonObject ?? throw InputException.At(path, JsonRefusals.NotAnObject);
        }
        catch (JsonException e)
        {
            var place = e.LineNumber is long linesBefore ? $"{path}:{linesBefore + 1}" : path;
            throw InputException.At(place, JsonRefusals.OfParser(e));
        }
        catch (ArgumentException)
        {
            throw InputException.At(path, JsonRefusals.KeyInTwoCases);
        }
        catch (InvalidOperationException)
        {
            throw InputException.At(path, JsonRefusals.HalfACharacter);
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
            var place = e.Path is ['$', '.', .. var key] ? $"{path}: {key}" : path;
            throw InputException.At(place, JsonRefusals.OfSerializer(e));
        }
    }

    /// <summary>Gives keys and choices the type's own spelling, and refuses those that it does not have.</summary>
    public static void Respell<T>(JsonObject json, string path) =>
        new JsonRespeller(path).Respell(json, typeof(T), prefix: "");

    /// <summary>Gives the keys that are among the known ones their spelling, and leaves the others.</summary>
    /// <param name="place">The file and the key that a refusal names.</param>
    public static void RespellKeys(JsonObject? fields, IReadOnlyCollection<string> known, string place)
    {
        if (fields is null)
        {
            return;
        }

        for (var i = 0; i < fields.Count; i++)
        {
            var (key, value) = fields.GetAt(i);
            if (known.Contains(key) || KeyComparer.Find(key, known) is not { } spelling)
            {
                continue;
            }

            fields.RemoveAt(i);
            if (fields.ContainsKey(spelling))
            {
                throw InputException.At(place, JsonRefusals.KeyInTwoSpellings(spelling, key));
            }

            fields.Insert(i, spelling, value);
        }
    }

    // Nodes are built on first use. Building them all at once brings a clash of keys or a bad escape out where the
    // file's name is known.
    private static void BuildEveryNode(JsonNode? node)
    {
        switch (node)
        {
            case JsonObject fields:
                foreach (var field in fields)
                {
                    BuildEveryNode(field.Value);
                }

                break;
            case JsonArray items:
                foreach (var item in items)
                {
                    BuildEveryNode(item);
                }

                break;
            case JsonValue value when value.GetValueKind() == JsonValueKind.String:
                value.GetValue<string>();
                break;
        }
    }
}
