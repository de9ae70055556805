namespace TestStation.Application;

internal sealed record ConsoleSettings
{
    /// <summary>Where to listen; several are separated by semicolons.</summary>
    public string Urls { get; init; } = "http://127.0.0.1:5080";

    /// <summary>The names by which browsers may reach the console, besides loopback and those in <see cref="Urls"/>.</summary>
    public string[] Hosts { get; init; } = [];

    /// <summary>For HTTPS: a .pfx file, or a PEM file that goes with <see cref="CertificateKey"/>.</summary>
    public string? Certificate { get; init; }

    public string? CertificateKey { get; init; }

    public string? CertificatePassword { get; init; }

    /// <summary>What the scanner types before each code.</summary>
    public string ScannerPrefix { get; init; } = "";

    public string ScannerSuffix { get; init; } = "";

    /// <summary>The local times at which shifts begin.</summary>
    public string[] Shifts { get; init; } = ["08:00", "20:00"];

    /// <summary>How long a powered module waits for an answer.</summary>
    public int AnswerSeconds { get; init; } = 300;

    /// <summary>The same, while no page is open. It must outlast a reload.</summary>
    public int UnwatchedSeconds { get; init; } = 10;

    public static TimeOnly? ParseShift(string? text) =>
        TimeOnly.TryParseExact(text, "H:mm", out var time) ? time : null;

    /// <summary>When the shift that is now at work began.</summary>
    public DateTimeOffset ShiftStart(DateTimeOffset now)
    {
        DateTime LatestStart(string shift)
        {
            var today = now.Date + ParseShift(shift)!.Value.ToTimeSpan();
            return today > now.DateTime ? today.AddDays(-1) : today;
        }

        return new DateTimeOffset(Shifts.Max(LatestStart), now.Offset);
    }
}
