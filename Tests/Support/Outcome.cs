using System.Text.Json.Nodes;

namespace TestStation.Support;

/// <summary>What a command gave.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    /// <summary>A field of the JSON document, as text.</summary>
    public string this[string key] => Json[key]!.ToString();

    /// <summary>The items of an array in the JSON document.</summary>
    public IReadOnlyList<JsonNode> Items(string key) => [.. Json[key]!.AsArray().Select(item => item!)];
}
