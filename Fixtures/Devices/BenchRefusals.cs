namespace TestStation.Devices;

/// <summary>Why a bench cannot be put together, or lacks what it is asked for.</summary>
internal static class BenchRefusals
{
    public static Message NoInstrument(string role) =>
        new(
            "bench.no-instrument",
            $"The settings name no {Message.Term(role)}; add bench.instruments.{role}, or use --simulate"
        );

    public static Message RailNotWired(string rail) =>
        new(
            "bench.rail-not-wired",
            $"The settings do not say which supply channel feeds {rail}; add bench.rails.{rail}"
        );

    public static Message UnknownProfile(string role, string? name, IEnumerable<string> known) =>
        new(
            "bench.unknown-profile",
            $"bench.links.{role}.profile: there is no '{name}' for this role; use one of: {string.Join(", ", known)}"
        );

    public static Message InUse(string role) =>
        new(
            "bench.in-use",
            $"Another TestStation process is using the {Message.Term(role)}; wait for it to finish, or stop it"
        );

    public static Message CannotLock(Message cause) =>
        new("bench.cannot-lock", $"The bench cannot be locked against other processes: {cause}");

    public static Message CameraAddedTwice(string scheme) =>
        new("bench.camera-added-twice", $"the camera scheme '{scheme}' has a driver already");

    public static Message ColorMeterAddedTwice(string model) =>
        new("bench.colour-meter-added-twice", $"the colour meter '{model}' has a driver already");
}
