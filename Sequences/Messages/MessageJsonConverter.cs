using System.Text.Json;
using System.Text.Json.Serialization;

namespace TestStation.Messages;

/// <summary>
/// The stored form of a message: <c>{"code":"lot.closed","text":"Lot {0} is closed","args":["L1"]}</c>, and a bare
/// string for verbatim text. It keeps the English wording, so that it can be read whatever becomes of its code.
/// </summary>
internal sealed class MessageJsonConverter : JsonConverter<Message>
{
    private const string CodeKey = "code";
    private const string TemplateKey = "text";
    private const string ArgumentsKey = "args";

    public override Message Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        From(JsonElement.ParseValue(ref reader));

    public override void Write(Utf8JsonWriter writer, Message value, JsonSerializerOptions options)
    {
        if (value.Code == Message.VerbatimCode)
        {
            writer.WriteStringValue(value.Template);
            return;
        }

        writer.WriteStartObject();
        writer.WriteString(CodeKey, value.Code);
        writer.WriteString(TemplateKey, value.Template);
        if (value.Arguments.Count > 0)
        {
            writer.WriteStartArray(ArgumentsKey);
            foreach (var argument in value.Arguments)
            {
                Write(writer, argument, options);
            }

            writer.WriteEndArray();
        }

        writer.WriteEndObject();
    }

    private static Message From(JsonElement json)
    {
        if (json.ValueKind == JsonValueKind.String)
        {
            return Message.Verbatim(json.GetString()!);
        }

        var code = json.GetProperty(CodeKey).GetString()!;
        var template = json.GetProperty(TemplateKey).GetString()!;
        if (!json.TryGetProperty(ArgumentsKey, out var arguments))
        {
            return new Message(code, template);
        }

        return new Message(code, template, [.. arguments.EnumerateArray().Select(From)]);
    }
}
