using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace TestStation.Specification;

/// <summary>All that the station knows of one part number: its datasheet, and how it is tested.</summary>
public sealed record Recipe
{
    public required string Part { get; init; }

    public required string Description { get; init; }

    public required string Datasheet { get; init; }

    public required Panel Panel { get; init; }

    /// <summary>In the order in which they come up.</summary>
    public required IReadOnlyList<Rail> Rails { get; init; }

    public required ResetTiming Reset { get; init; }

    public required Link Link { get; init; }

    public required Controller Controller { get; init; }

    public required Backlight Backlight { get; init; }

    public required Touch? Touch { get; init; }

    public required Optics Optics { get; init; }

    /// <summary>By the name of the measurement that each one judges.</summary>
    public required IReadOnlyDictionary<string, Limit> Limits { get; init; }

    public required Criteria Criteria { get; init; }

    public required IReadOnlyList<VisualCheck> VisualChecks { get; init; }

    public required Sampling Sampling { get; init; }

    public required IReadOnlyList<StepPlan> Sequence { get; init; }

    /// <summary>The sequence under the datasheet's own conditions; empty if the recipe has none.</summary>
    public required IReadOnlyList<StepPlan> Audit { get; init; }

    public required Reliability? Reliability { get; init; }

    public required IReadOnlyList<Assumption> Assumptions { get; init; }

    /// <summary>The recipe's own file, then those it includes: enough to read it again years later.</summary>
    public required IReadOnlyList<RecipeFile> Files { get; init; }

    /// <summary>SHA-256 of the files' text. Their names and line ends do not count.</summary>
    public string Hash =>
        Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', Files.Select(file => file.Text))))
        );

    internal Regex SerialForm { get; init; } = null!;

    public void CheckSerial(string serial)
    {
        if (serial.Any(char.IsControl) || !SerialForm.IsMatch(serial))
        {
            throw new InputException(
                $"'{Names.Shorten(serial)}' is not a serial number of {Part}: it must match {SerialForm}"
            );
        }
    }
}

public sealed record RecipeFile(string Name, string Text);

/// <param name="Key">The path of keys in the recipe, such as <c>limits.supply-current</c>.</param>
public sealed record Assumption(string Key, string Reason, string Place);

public enum Zone
{
    A,
    B,
    C,
}

/// <summary>Positions are millimetres from the top left corner of the upright active area.</summary>
public sealed record Panel(
    int Columns,
    int Rows,
    double PitchMm,
    double ZoneBMm,
    double OutlineWidthMm,
    double OutlineHeightMm
)
{
    public double WidthMm => Math.Round(Columns * PitchMm, 9);

    public double HeightMm => Math.Round(Rows * PitchMm, 9);

    /// <summary>A panel of the same pitch whose active area covers this much.</summary>
    public Panel Covering(double widthMm, double heightMm) =>
        this with
        {
            Columns = (int)Math.Ceiling(Math.Round(widthMm / PitchMm, 6)),
            Rows = (int)Math.Ceiling(Math.Round(heightMm / PitchMm, 6)),
        };

    public Zone ZoneAt(double xMm, double yMm)
    {
        var outside = Math.Round(Math.Max(Math.Max(-xMm, xMm - WidthMm), Math.Max(-yMm, yMm - HeightMm)), 9);
        return outside <= 0 ? Zone.A
            : outside <= ZoneBMm ? Zone.B
            : Zone.C;
    }
}

/// <param name="ProtectionVolts">Where the supply's over-voltage protection trips.</param>
public sealed record Rail(
    string Name,
    double Volts,
    Limit Operating,
    double AbsoluteMaxVolts,
    double ProtectionVolts,
    double CurrentLimitMa,
    TimeSpan Settle
);

public sealed record ResetTiming(TimeSpan AfterPower, TimeSpan Pulse, TimeSpan BeforeCommands, TimeSpan BeforeSleepOut);

/// <summary>A DCS command with its parameters, and the wait that follows it.</summary>
public sealed record PanelCommand(byte[] Bytes, TimeSpan Wait);

/// <summary>Registers that are read and joined into one number. Some controllers keep them on another page.</summary>
public sealed record RegisterCheck(byte[]? Select, byte[] Registers, byte[] Expected, byte[]? Deselect, Rule Rule)
{
    public double Number => NumberOf(Expected);

    public static double NumberOf(IEnumerable<byte> bytes) => bytes.Aggregate(0L, (number, next) => number << 8 | next);
}

public sealed record Controller(
    string Name,
    RegisterCheck Identity,
    RegisterCheck PowerMode,
    IReadOnlyList<PanelCommand> Init,
    IReadOnlyList<PanelCommand> Shutdown
)
{
    /// <summary>Whether a module may pass on a link that cannot read its identity and power mode.</summary>
    public bool MayPassUnread { get; init; }
}

/// <param name="ComplianceVolts">The most that the source may apply to reach the current.</param>
public sealed record Backlight(double CurrentMa, double ComplianceVolts, TimeSpan Settle);

/// <param name="Address">On a 7-bit bus.</param>
/// <param name="Points">Targets, as fractions of the active area.</param>
public sealed record Touch(
    string Rail,
    int Address,
    double ClockKHz,
    string ProductId,
    IReadOnlyList<(double X, double Y)> Points,
    TimeSpan Patience,
    Rule Rule
);

/// <param name="Points">Fractions of the active area; the measuring points are every pair of them.</param>
/// <param name="Settle">From a change of pattern to a steady picture.</param>
public sealed record Optics(TimeSpan WarmUp, IReadOnlyList<double> Points, TimeSpan Settle)
{
    /// <summary>A viewing angle ends where the contrast falls to this.</summary>
    public double? ViewingContrast { get; init; }
}

/// <summary>A question to the operator, to which a good module gets "yes".</summary>
public sealed record VisualCheck(string Name, string Question, Rule Rule);

public sealed record Sampling(string Standard, string Level, double MajorAql, double MinorAql, Basis Basis);
