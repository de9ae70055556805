namespace TestStation.Specification;

/// <summary>One try at one step, or one clean-up action.</summary>
/// <param name="Number">From 1, for each step.</param>
/// <param name="Message">Why it ended in error, or stopped the sequence.</param>
public sealed record Attempt(string Step, int Number, DateTimeOffset StartedAt, TimeSpan Duration, Verdict Verdict, string? Message)
{
    public IReadOnlyList<Measurement> Measurements { get; init; } = [];

    /// <summary>A retry took its place. It stays on record, and no longer bears on the verdict.</summary>
    public bool Superseded { get; init; }

    public bool IsCleanUp { get; init; }
}

/// <summary>White across the active area, row by row, relative to its centre.</summary>
/// <param name="Points">At the recipe's measuring points, row by row.</param>
public sealed record LuminanceMap(int Columns, int Rows, IReadOnlyList<float> Values, IReadOnlyList<double> Points)
{
    /// <summary>In cd/m², where a meter or the calibration gives the scale.</summary>
    public double? CentreLuminance { get; init; }

    /// <summary>The centre's share of the camera's full scale, for each millisecond of exposure.</summary>
    public double? Signal { get; init; }

    /// <summary>From a colour camera that did not saturate: its red, green and blue shares of the white, red, green and blue patterns.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Colors { get; init; }

    public double UniformityPercent => 100 * Points.Min() / Points.Max();
}

/// <summary>Where a run's time went, in milliseconds.</summary>
/// <param name="Waits">Those that the datasheet and the recipe require.</param>
/// <param name="Analysis">From the last frame to the defects.</param>
public sealed record Cycle(double Total, double Waits, double Instruments, double Operator, double Analysis)
{
    public double Overhead => Math.Max(0, Total - Waits - Instruments - Operator - Analysis);
}

public sealed record InstrumentIdentity(string Role, string Resource, string Identity);

/// <summary>All that happened in a run. The verdict is derived from it here, and nowhere else.</summary>
/// <param name="Required">The names of the steps that the recipe demands.</param>
public sealed record RunResult(IReadOnlyList<string> Required, IReadOnlyList<Attempt> Attempts, Grade Grade)
{
    /// <summary>How each note on a doubtful calibration begins.</summary>
    public const string CalibrationFlag = "Check the calibration: ";

    /// <summary>How each note on a check that the bench could not make begins.</summary>
    public const string NotCheckedFlag = "Not checked: ";

    public const string DoNotTouch = "DO NOT TOUCH THE MODULE: the outputs were not confirmed off. Switch the supply off by hand.";

    public IReadOnlyList<InstrumentIdentity> Instruments { get; init; } = [];

    public LuminanceMap? Luminance { get; init; }

    public Cycle? Cycle { get; init; }

    /// <summary>Which calibration of the camera was used.</summary>
    public string? Calibration { get; init; }

    /// <summary>The instruments' traffic, kept when the run ends in error.</summary>
    public string? WireLog { get; init; }

    /// <summary>What a reader should know of how the result was reached.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The instruments confirmed, at the end, that every output is off.</summary>
    public bool OutputsOff { get; init; }

    /// <summary>The notes that call for an engineer.</summary>
    public IEnumerable<string> Warnings => Notes.Where(note => note.StartsWith(CalibrationFlag, StringComparison.Ordinal) || note.StartsWith(NotCheckedFlag, StringComparison.Ordinal));

    /// <summary>The first thing that kept it from passing.</summary>
    public string? Reason => Errors.Concat(Violations.Select(violation => violation.Message)).FirstOrDefault();

    public IEnumerable<Measurement> Measurements => Standing.SelectMany(attempt => attempt.Measurements);

    public IReadOnlyList<Violation> Violations =>
    [
        .. Measurements.Select(measurement => measurement.Violation).OfType<Violation>().Concat(Grade.Violations)
            .OrderBy(violation => violation.Doubtful).ThenByDescending(violation => violation.Severity),
    ];

    public IEnumerable<string> NotRun => Required.Except(Standing.Where(attempt => !attempt.IsCleanUp).Select(attempt => attempt.Step));

    /// <summary>Why the station, not the module, is to blame. Any one of these rules out a pass and a fail alike.</summary>
    public IReadOnlyList<string> Errors
    {
        get
        {
            List<string> errors = [.. Standing.Where(attempt => attempt.Verdict >= Verdict.Error).Select(attempt => $"{attempt.Step}: {attempt.Message}")];
            if (errors.Count > 0)
            {
                return errors;
            }
            errors.AddRange(Measurements.Where(measurement => measurement.Verdict == Verdict.Error).Select(measurement => $"{measurement.Title} has no usable value"));
            if (!OutputsOff)
            {
                errors.Add("The outputs were not confirmed off");
            }
            // A proven fault may cut the sequence short; nothing else excuses a step.
            if (Grade.VerdictOf(Violations) != Verdict.Fail)
            {
                errors.AddRange(NotRun.Select(step => $"{step} did not run"));
                if (!Measurements.Any(measurement => measurement.HasLimit))
                {
                    errors.Add("The sequence held nothing to a limit");
                }
            }
            return errors;
        }
    }

    public Verdict Verdict => Standing.Any(attempt => attempt.Verdict == Verdict.Aborted) ? Verdict.Aborted
        : Errors.Count > 0 ? Verdict.Error
        : Grade.VerdictOf(Violations);

    private IEnumerable<Attempt> Standing => Attempts.Where(attempt => !attempt.Superseded);
}
