using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace TestStation.Devices;

internal enum InstrumentKind { Supply, Multimeter, Source, Panel, Camera }

/// <summary>How one model of instrument is spoken to. Drivers say what to do; the profile has the words.</summary>
/// <param name="Match">A regular expression for its answer to <c>*IDN?</c>.</param>
internal sealed record Profile(string Name, InstrumentKind Kind, string Match, IReadOnlyDictionary<string, Operation> Operations)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        ReadCommentHandling = JsonCommentHandling.Skip,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter() },
    };

    private static readonly Lazy<Profile[]> BuiltIn = new(() =>
        [.. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Profiles"), "*.json").Order(StringComparer.Ordinal)
            .Select(file => JsonSerializer.Deserialize<Profile>(File.ReadAllText(file), Json)!)]);

    public int Channels { get; init; } = 1;

    public static IEnumerable<Profile> Of(InstrumentKind kind) => BuiltIn.Value.Where(profile => profile.Kind == kind);

    public bool Matches(string identity) => Regex.IsMatch(identity, Match, RegexOptions.IgnoreCase | RegexOptions.NonBacktracking);
}

/// <summary>Commands with <c>{placeholders}</c>. Where a value is read, the last one is the query.</summary>
internal sealed record Operation(IReadOnlyList<string> Send)
{
    /// <summary>For a yes or no that lies in a status word: the bits to look at, and their value for yes.</summary>
    public int? Mask { get; init; }

    public int? Is { get; init; }
}
