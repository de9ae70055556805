using System.Text.RegularExpressions;

namespace TestStation.Devices;

/// <summary>How one model of instrument is spoken to. Drivers say what to do; the profile has the commands.</summary>
/// <param name="Match">A regular expression for its answer to <c>*IDN?</c>.</param>
public sealed partial record Profile(
    string Name,
    InstrumentKind Kind,
    string Match,
    Dictionary<string, Operation> Operations
)
{
    /// <summary>A supply's outputs, from channel 1.</summary>
    public IReadOnlyList<ChannelRange> Channels { get; init; } = [];

    /// <summary>
    /// The step of its current readings. An instrument is refused for a limit that this is too coarse for.
    /// </summary>
    public double CurrentStepAmps { get; init; }

    /// <summary>Of its current readings, where that is worse than their step.</summary>
    public Accuracy CurrentAccuracy { get; init; } = new();

    /// <summary>Of a supply's current limit, which is the LEDs' current where it drives the backlight.</summary>
    public Accuracy CurrentSettingAccuracy { get; init; } = new();

    public LinkSettings Link { get; init; } = new();

    /// <summary>Empty for an instrument without an error queue.</summary>
    public string ErrorQuery { get; init; } = "SYST:ERR?";

    /// <summary>The built-in profiles' folder.</summary>
    public static string Folder => Path.Combine(AppContext.BaseDirectory, "Profiles");

    /// <summary>How far off a reading of this current may be, in amps.</summary>
    public double ReadingErrorAt(double amps) => Math.Max(CurrentStepAmps, CurrentAccuracy.At(amps));

    /// <summary>What is wrong with it, each starting with the key concerned.</summary>
    public IEnumerable<Message> Problems() => new ProfileValidator(this).FindProblems();

    internal bool Matches(string identity) => IsMatch(identity, Match);

    /// <summary>Without the operations that the instrument of this identity lacks.</summary>
    internal Profile FittedTo(string identity)
    {
        var offered = Operations.Where(named => named.Value.Match is not { } match || IsMatch(identity, match));
        return this with { Operations = offered.ToDictionary(Operations.Comparer) };
    }

    private static bool IsMatch(string identity, string expression) =>
        Regex.IsMatch(identity, expression, RegexOptions.IgnoreCase | RegexOptions.NonBacktracking);
}
