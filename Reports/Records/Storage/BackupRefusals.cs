namespace TestStation.Records;

internal static class BackupRefusals
{
    public static Message Exists(string file) =>
        new("backup.exists", $"{file}: this exists, and is left as it is; give another name");

    public static Message NoSuchFile(string file) => new("backup.no-such-file", $"{file}: no such file");

    public static Message IsTheDatabase(string file) =>
        new("backup.is-the-database", $"{file}: this is the database itself; give a backup of it");

    public static Message DatabaseInUse(string file) =>
        new("backup.database-in-use", $"{file} is in use; stop the console and any run, and restore again");

    public static Message Empty(string file) => new("backup.empty", $"{file} is empty");

    public static Message NothingRestored(Message why) =>
        new("backup.nothing-restored", $"Nothing was restored. {why}");
}
