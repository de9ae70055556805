using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace TestStation.Specification;

/// <summary>Walks a file's JSON beside the type that it will become, and spells it as the serializer expects.</summary>
internal sealed class JsonRespeller(string path)
{
    /// <param name="prefix">The keys that lead to the node, each followed by a point: <c>bench.links.</c></param>
    public void Respell(JsonNode? node, Type type, string prefix)
    {
        var shape = JsonFile.Options.GetTypeInfo(type);
        switch (node)
        {
            case JsonValue value:
                RespellValue(value, Nullable.GetUnderlyingType(type) ?? type, prefix);
                break;
            case JsonObject fields when shape.Kind == JsonTypeInfoKind.Object:
                RespellProperties(fields, shape, prefix);
                break;
            case JsonObject entries when shape.ElementType is { } elementType:
                foreach (var (key, entry) in entries.ToList())
                {
                    RespellElement(entry, elementType, prefix + key);
                }

                break;
            case JsonArray items when shape.ElementType is { } elementType:
                foreach (var (index, item) in items.Index().ToList())
                {
                    RespellElement(item, elementType, $"{prefix.TrimEnd('.')}[{index}]");
                }

                break;
        }
    }

    private void RespellValue(JsonValue value, Type type, string prefix)
    {
        if (type.IsEnum)
        {
            value.ReplaceWith(Choice(value.ToString(), type, prefix));
        }
        else if (type == typeof(int) && value.TryGetValue<double>(out var number))
        {
            // Many programs write 1500 as 1500.0.
            value.ReplaceWith(WholeNumber(number, prefix));
        }
    }

    private string Choice(string written, Type choices, string prefix)
    {
        var names = Array.ConvertAll(Enum.GetNames(choices), JsonNamingPolicy.KebabCaseLower.ConvertName);
        return KeyComparer.Find(written, names)
            ?? throw InputException.At(PlaceOf(prefix), Names.NotKnown("value", written, names));
    }

    private int WholeNumber(double number, string prefix)
    {
        if (!double.IsInteger(number) || Math.Abs(number) > int.MaxValue)
        {
            throw InputException.At(PlaceOf(prefix), JsonRefusals.NotWhole);
        }

        return (int)number;
    }

    private void RespellProperties(JsonObject fields, JsonTypeInfo shape, string prefix)
    {
        var typesByKey = shape
            .Properties.Where(property => property.Set is not null)
            .ToDictionary(property => property.Name, property => property.PropertyType);
        JsonFile.RespellKeys(fields, typesByKey.Keys, PlaceOf(prefix));
        foreach (var (key, value) in fields.ToList())
        {
            if (!typesByKey.TryGetValue(key, out var type))
            {
                throw InputException.At(PlaceOf(prefix), Names.NotKnown("key", key, typesByKey.Keys));
            }

            Respell(value, type, $"{prefix}{key}.");
        }
    }

    private void RespellElement(JsonNode? element, Type type, string key)
    {
        if (element is null)
        {
            throw InputException.At($"{path}: {key}", JsonRefusals.NoValue);
        }

        Respell(element, type, $"{key}.");
    }

    private string PlaceOf(string prefix) => prefix.Length > 0 ? $"{path}: {prefix.TrimEnd('.')}" : path;
}
