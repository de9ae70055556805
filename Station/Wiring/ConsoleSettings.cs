namespace TestStation.Station;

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

    public DateTimeOffset ShiftStart(DateTimeOffset now) =>
        Shifts
            .Select(start => now.Date + TimeOf(start)!.Value.ToTimeSpan())
            .Select(start => new DateTimeOffset(start > now.DateTime ? start.AddDays(-1) : start, now.Offset))
            .Max();

    public IEnumerable<string> Faults() =>
        new[]
        {
            Shifts.Length > 0 && Shifts.All(start => TimeOf(start) is not null)
                ? null
                : "console.shifts: list the times at which shifts begin, such as \"08:00\"",
            Hosts.All(host => Uri.CheckHostName(host) != UriHostNameType.Unknown)
                ? null
                : "console.hosts: list plain names or addresses, with no port and no *",
            AnswerSeconds is >= 1 and <= 3600 ? null : "console.answerSeconds: must be from 1 to 3600",
            UnwatchedSeconds is >= 1 and <= 3600 ? null : "console.unwatchedSeconds: must be from 1 to 3600",
        }.OfType<string>();

    private static TimeOnly? TimeOf(string? text) => TimeOnly.TryParseExact(text, "H:mm", out var time) ? time : null;
}
