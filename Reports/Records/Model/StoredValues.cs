namespace TestStation.Records;

/// <summary>Turns what a column holds back into the value that was stored.</summary>
internal static class StoredValues
{
    /// <summary>SQLite forgets that times are UTC.</summary>
    public static DateTimeOffset Utc(this DateTime stored) => new(stored.Ticks, TimeSpan.Zero);

    public static T As<T>(this string name)
        where T : struct, Enum =>
        Names.Find<T>(name) ?? throw new RecordsException(StorageMessages.UnknownValue(name, typeof(T)));
}
