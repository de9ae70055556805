namespace TestStation.Specification;

/// <summary>Takes <c>upTo</c>, <c>Up To</c> and <c>up_to</c> for one key. Signs and points count, since VDD+ and VDD- are two rails.</summary>
public sealed class KeyComparer : IEqualityComparer<string>
{
    public static KeyComparer Instance { get; } = new();

    /// <summary>The known name that the text is a spelling of.</summary>
    public static string? Find(string text, IEnumerable<string> known) =>
        known.FirstOrDefault(name => Instance.Equals(name, text));

    public bool Equals(string? x, string? y) => x == y || (x is not null && y is not null && Plain(x) == Plain(y));

    public int GetHashCode(string obj) => Plain(obj).GetHashCode(StringComparison.Ordinal);

    private static string Plain(string key)
    {
        key = Names.Narrow(key).ToLowerInvariant();
        return key.AsSpan().ContainsAny(" _-")
            ? string.Concat(
                key.Where((c, at) => c is not (' ' or '_') && (c != '-' || at == 0 || at == key.Length - 1))
            )
            : key;
    }
}
