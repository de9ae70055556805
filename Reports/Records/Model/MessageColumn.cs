using System.Collections.Concurrent;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace TestStation.Records;

/// <summary>A message is stored in two columns: its English, for whoever queries the database, and its JSON.</summary>
/// <remarks>
/// The JSON column is null in a row from release 0.1, which kept only the English. A message without arguments, whose
/// wording stands in the other column anyway, has a short form: its bare code, such as <c>term</c>.
/// </remarks>
internal static class MessageColumn
{
    // Far more than all recipes have; it only keeps a process that runs for months from growing.
    private const int MostCachedLabels = 4096;

    // Never part of a page, so § and Chinese need no escapes.
    private static readonly JsonSerializerOptions Options = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private static readonly ConcurrentDictionary<Message, string> JsonByLabel = new();
    private static readonly ConcurrentDictionary<string, Message> LabelsByJson = new();

    public static string Write(Message message) =>
        message.Arguments.Count == 0 ? message.Code : JsonSerializer.Serialize(message, Options);

    public static string? WriteOptional(Message? message) => message is null ? null : Write(message);

    public static Message Read(string? json, string english)
    {
        if (json is null)
        {
            return Message.Stored(english);
        }

        return IsBareCode(json) ? new Message(json, english) : JsonSerializer.Deserialize<Message>(json, Options)!;
    }

    public static Message? ReadOptional(string? json, string? english) => english is null ? null : Read(json, english);

    /// <summary>For the labels of steps and measurements, which are the same in run after run.</summary>
    /// <param name="textBeside">
    /// What the row's other column holds; a step's name need not be its label's English.
    /// </param>
    public static string WriteLabel(Message label, string textBeside)
    {
        if (label.Arguments.Count == 0 && label.English == textBeside)
        {
            return label.Code;
        }

        return Cached(JsonByLabel, label, static label => JsonSerializer.Serialize(label, Options));
    }

    public static Message ReadLabel(string? json, string textBeside)
    {
        if (json is null || IsBareCode(json))
        {
            return Read(json, textBeside);
        }

        return Cached(LabelsByJson, json, static json => JsonSerializer.Deserialize<Message>(json, Options)!);
    }

    public static string WriteRemarks(IReadOnlyList<Message> remarks) => JsonSerializer.Serialize(remarks, Options);

    public static IReadOnlyList<Message> ReadRemarks(string? json, string[] notes)
    {
        if (json is null)
        {
            return Array.ConvertAll(notes, RunMessages.FromStoredNote);
        }

        return JsonSerializer.Deserialize<Message[]>(json, Options)!;
    }

    /// <summary>A message's JSON is an object, or a string for verbatim text.</summary>
    private static bool IsBareCode(string column) => column is not ['{' or '"', ..];

    private static TValue Cached<TKey, TValue>(
        ConcurrentDictionary<TKey, TValue> cache,
        TKey key,
        Func<TKey, TValue> convert
    )
        where TKey : notnull
    {
        if (cache.TryGetValue(key, out var known))
        {
            return known;
        }

        return cache.Count < MostCachedLabels ? cache.GetOrAdd(key, convert) : convert(key);
    }
}
