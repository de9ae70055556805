using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace TestStation.Sequencer;

// Members of release 0.1, in which every message was English text.

public static partial class Suitability
{
    [Obsolete("Use Obstacles.")]
    public static IEnumerable<string> Faults(Recipe recipe, Bench bench) =>
        Obstacles(recipe, bench).Select(obstacle => obstacle.English);

    [Obsolete("Use Caveats.")]
    public static IEnumerable<string> Cautions(Bench bench) => Caveats(bench).Select(caveat => caveat.English);
}

public sealed partial record Drift
{
    [Obsolete("Give the label as a message.")]
    [JsonConstructor]
    public Drift(string Name, string Title, string Unit, double Reference, double? Now, double Allowed)
        : this(Name, Message.Stored(Title), Unit, Reference, Now, Allowed) { }

    [Obsolete("Use Label.")]
    public string Title
    {
        get => Label.English;
        init => Label = Message.Stored(value);
    }

    [Obsolete("Use the properties.")]
    [OverloadResolutionPriority(1)]
    public void Deconstruct(
        out string Name,
        out string Title,
        out string Unit,
        out double Reference,
        out double? Now,
        out double Allowed
    )
    {
        Name = this.Name;
        Title = this.Title;
        Unit = this.Unit;
        Reference = this.Reference;
        Now = this.Now;
        Allowed = this.Allowed;
    }
}
