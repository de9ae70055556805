namespace TestStation.Devices;

/// <summary>What is wrong with a colour meter. Each follows "The colorMeter at its address".</summary>
internal static class ColorMeterFaults
{
    public static Message Drifts { get; } =
        new("meter.drifts", "drifts straight after being zeroed; let its temperature settle");

    public static Message NoLuminance { get; } = new("meter.no-luminance", "gave no luminance");

    public static Message UnderRange { get; } =
        new("meter.under-range", "is under its range; choose another measuring field");

    public static Message OverRange { get; } =
        new("meter.over-range", "is over its range; choose another measuring field");

    public static Message Refused(string command, string answer) =>
        new("meter.refused", $"refused '{command}' with {answer}");

    public static Message Refused(string command, string answer, Message meaning) =>
        new("meter.refused-because", $"refused '{command}' with {answer} ({meaning})");

    public static Message NotAReading(string query) =>
        new("meter.not-a-reading", $"did not answer '{query}' with x, y and luminance");

    public static Message Answered(string query, string answer) =>
        new("meter.answered", $"answered '{query}' with {answer}");

    public static Message WrongLineCount(string query, int lines, int expected) =>
        new(
            "meter.wrong-line-count",
            $"answered '{query}' with {lines} lines, where {expected} are expected; check the model in the settings"
        );
}
