namespace TestStation.Records;

/// <summary>Why a database cannot be used.</summary>
internal static class StorageMessages
{
    private const string RestoreAdviceCode = "records.restore-advice";

    public static Message OnlyAtAStation { get; } =
        new("records.only-at-a-station", "This is done at a station, not on the central database");

    public static Message CentralAddressNotUnderstood { get; } =
        new(
            "line.address-not-understood",
            "The connection to the central database is not understood; write it as Host=NAME;Database=NAME;Username=NAME;Password=TEXT, or as postgresql://USER:PASSWORD@HOST/DATABASE"
        );

    public static Message CentralUnusable(string place, string cause) =>
        new("line.centre-unusable", $"The central database ({place}) cannot be used: {cause}");

    public static Message UnknownValue(string name, Type type) =>
        new("records.unknown-value", $"The records hold '{name}', which is no {type.Name}");

    public static Message Newer(string place) =>
        new("records.newer", $"{place} was written by a newer TestStation, and is left untouched; update this station");

    public static Message AnotherProgramsFile(string file) =>
        new("records.foreign", $"{file} is not a TestStation database, and is left untouched");

    public static Message Locked(string file) =>
        new("records.locked", $"{file}: another program keeps the database locked; close it");

    public static Message DiskFull(string file) => new("records.disk-full", $"{file}: the disk is full");

    public static Message Failed(string file, Message cause) => new("records.failed", $"{file}: {cause}");

    public static Message Damaged(string file)
    {
        var damage = new Message("records.damaged", $"{file}: the database is damaged, and is left untouched");
        return new Message(RestoreAdviceCode, $"{damage}; put a backup in its place with 'teststation restore'");
    }

    /// <summary>For when the damaged file is itself the backup.</summary>
    public static Message WithoutRestoreAdvice(Message reason) =>
        reason.Code == RestoreAdviceCode ? reason.Arguments[0] : reason;
}
