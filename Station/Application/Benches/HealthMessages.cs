using TestStation.Devices;

namespace TestStation.Application;

internal static class HealthMessages
{
    public static Message NoInstruments =>
        new(
            "health.no-instruments",
            "The settings name no instruments; list them under bench.instruments in a file, and give it with --config"
        );

    public static Message SomeDeviceUnusable => new("health.device-unusable", "Not every device is usable; see above");

    public static Message NoRecordsYet => new("health.no-records-yet", "None yet; the first run makes the database");

    public static Message NoGoldenUnit =>
        new("health.no-golden-unit", "There is none, so drift would go unseen; run 'teststation golden set'");

    public static Message AllAnswer(Recipe? recipe, bool simulated)
    {
        var answers = recipe is null
            ? new Message("health.all-answer", "Every device answers")
            : new Message("health.all-suit", $"Every device answers, and suits {recipe.Part}");
        return simulated ? Message.Clauses([answers, new Message("health.simulated", "it is simulated")]) : answers;
    }

    /// <summary>Each is a sentence without its full stop.</summary>
    public static Message Obstacles(IReadOnlyList<Message> all)
    {
        var stopped = all.SkipLast(1).Select(obstacle => new Message("health.sentence", $"{obstacle}."));
        return Message.Sentences(stopped.Append(all[^1]));
    }

    public static Message PatternsLeftOut(IEnumerable<string> names) =>
        new(
            "health.patterns-left-out",
            $"The panel controller cannot show {Message.List(names.Select(Message.Term))}, so what is looked for there "
                + $"is not checked. Update the agent, or give the generator's profile the operation 'picture'."
        );

    public static Message ChannelOn(string identity, int channel) =>
        new("health.channel-on", $"{identity}: channel {channel} is ON. Switch it off before touching a module");

    public static Message Camera(string identity, CameraFrame frame) =>
        new("health.camera", $"{identity}: {frame.Width} × {frame.Height}, white level {frame.WhiteLevel}");

    public static Message Room(double freeGb, string folder) =>
        new("health.room", $"{freeGb:0.0} GB free for {folder}");

    public static Message LittleRoom(double freeGb, string folder) =>
        new("health.little-room", $"{Room(freeGb, folder)}; make room, or move the data folder");

    public static Message Drifted(IEnumerable<Message> readings) =>
        new(
            "health.drifted",
            $"At its last check these had drifted: {Message.List(readings)}; mend the bench and run 'teststation golden check'"
        );

    public static Message Steady(string serial, DateTimeOffset at) =>
        new("health.steady", $"{serial}, steady on {at.ToLocalTime():yyyy-MM-dd}");
}
