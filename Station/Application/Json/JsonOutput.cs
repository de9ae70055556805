using System.Text.Json;
using System.Text.Json.Serialization;

namespace TestStation.Application;

/// <summary>
/// What programs see, on the command line, in exports and in the API. The names in this folder's records are a promise,
/// and never follow the types behind them. Their messages are in English.
/// </summary>
internal static class JsonOutput
{
    public static JsonSerializerOptions Options { get; } =
        new(JsonFile.Options)
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.Never,
            RespectNullableAnnotations = false,
        };

    public static IEnumerable<string> InEnglish(this IEnumerable<Message> messages) =>
        messages.Select(message => message.English);
}
