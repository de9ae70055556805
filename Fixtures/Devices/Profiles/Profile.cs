using System.Text.RegularExpressions;

namespace TestStation.Devices;

public enum InstrumentKind
{
    Supply,
    Multimeter,
    Source,
    Panel,
    Camera,
}

/// <summary>How one model of instrument is spoken to. Drivers say what to do; the profile has the words.</summary>
/// <param name="Match">A regular expression for its answer to <c>*IDN?</c>.</param>
public sealed partial record Profile(
    string Name,
    InstrumentKind Kind,
    string Match,
    Dictionary<string, Operation> Operations
)
{
    /// <summary>For each kind, its operations and their placeholders. Those with a ! must be there.</summary>
    private static readonly Dictionary<InstrumentKind, string> Vocabulary = new()
    {
        [InstrumentKind.Supply] =
            "isIndependent; !set channel volts amps; protect channel volts; !on channel; !off channel; !isOn channel; !isLimiting channel; !voltage channel; !current channel",
        [InstrumentKind.Multimeter] = "!range amps; !current",
        [InstrumentKind.Source] = "isReady; !set amps volts; !on; !off; !isOn; !isAtCompliance; !voltage",
        [InstrumentKind.Panel] =
            "dsi columns rows bits lanes laneRate hSync hBack hFront vSync vBack vFront; spi columns rows bits writeClock readClock; !release; "
            + "reset level; sideLight level; write bytes; read register count; fill red green blue; white; black; gray; red; green; blue; grid; target column row; "
            + "touchReset level; touchInterrupt level; i2cClock hertz; i2c address bytes count",
        [InstrumentKind.Camera] = "!exposure ms; !format; !capture",
    };

    /// <summary>A supply's outputs, from channel 1.</summary>
    public IReadOnlyList<ChannelRange> Channels { get; init; } = [];

    /// <summary>The step of its current readings. An instrument is refused for a limit that this is too coarse for.</summary>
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
    public IEnumerable<string> Faults()
    {
        var known = Vocabulary[Kind]
            .Split("; ")
            .Select(entry => entry.Split(' '))
            .ToDictionary(words => words[0].TrimStart('!'));
        return
        [
            .. IsPattern(Match) ? [] : new[] { "match: not a usable regular expression" },
            .. known
                .Where(entry => entry.Value[0][0] == '!' && !Operations.ContainsKey(entry.Key))
                .Select(entry => $"operations: '{entry.Key}' is missing"),
            .. Operations
                .Keys.Except(known.Keys)
                .Select(name => $"operations: unknown operation '{name}'; use one of: {string.Join(", ", known.Keys)}"),
            .. Operations
                .Where(entry => entry.Value.Send.Count == 0 || entry.Value.Send.Any(string.IsNullOrWhiteSpace))
                .Select(entry => $"operations.{entry.Key}: 'send' needs commands"),
            .. from entry in Operations
            where known.ContainsKey(entry.Key)
            from name in entry
                .Value.Send.SelectMany(command => Placeholder().Matches(command ?? ""))
                .Select(match => match.Groups[1].Value)
                .Except(known[entry.Key].Skip(1))
            select $"operations.{entry.Key}: unknown placeholder {{{name}}}; it has: {string.Join(", ", known[entry.Key].Skip(1))}",
            .. Kind == InstrumentKind.Supply && Channels.Count == 0
                ? ["channels: a supply must list its outputs"]
                : Array.Empty<string>(),
            .. Kind is InstrumentKind.Supply or InstrumentKind.Multimeter && !(CurrentStepAmps > 0)
                ? ["currentStepAmps: give the step of its current readings"]
                : Array.Empty<string>(),
            .. new[]
            {
                (Key: "currentAccuracy", Value: CurrentAccuracy),
                (Key: "currentSettingAccuracy", Value: CurrentSettingAccuracy),
            }
                .Where(entry => entry.Value is not { Percent: >= 0, Amps: >= 0 })
                .Select(entry => $"{entry.Key}: 'percent' and 'amps' must be 0 or more"),
            .. Link.Faults().Select(fault => $"link.{fault}"),
        ];
    }

    internal bool Matches(string identity) =>
        Regex.IsMatch(identity, Match, RegexOptions.IgnoreCase | RegexOptions.NonBacktracking);

    private static bool IsPattern(string text)
    {
        try
        {
            return text.Length > 0 && new Regex(text, RegexOptions.NonBacktracking) is not null;
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"\{(\w*)\}")]
    private static partial Regex Placeholder();
}

/// <summary>As datasheets give it: ±(percent of the value + amps).</summary>
public sealed record Accuracy(double Percent = 0, double Amps = 0)
{
    public double At(double amps) => Percent / 100 * Math.Abs(amps) + Amps;
}

public sealed record ChannelRange(double MaxVolts, double MaxAmps);

/// <summary>Commands with <c>{placeholders}</c>. Where a value is read, the last one is the query.</summary>
public sealed record Operation(IReadOnlyList<string> Send)
{
    /// <summary>Which of the reply's comma-separated fields to take, from 0. Without it the reply must be one field.</summary>
    public int? Field { get; init; }

    /// <summary>For a yes or no that lies in a status word: the bits to look at. Any of them means yes.</summary>
    public int? Mask { get; init; }

    /// <summary>The same, where each channel has its own.</summary>
    public IReadOnlyList<int>? Masks { get; init; }

    /// <summary>The only value of those bits that means yes.</summary>
    public int? Is { get; init; }

    /// <summary>For a yes or no in words: the word for yes, then all the others that it may answer.</summary>
    public IReadOnlyList<string>? Words { get; init; }
}
