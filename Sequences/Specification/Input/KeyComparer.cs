namespace TestStation.Specification;

/// <summary>
/// Takes <c>upTo</c>, <c>Up To</c> and <c>up_to</c> for one key. Signs and points count, since VDD+ and VDD- are two
/// rails.
/// </summary>
public sealed class KeyComparer : IEqualityComparer<string>
{
    private const string WordSeparators = " _-";

    public static KeyComparer Instance { get; } = new();

    /// <summary>The known name that the text is a spelling of.</summary>
    public static string? Find(string text, IEnumerable<string> known) =>
        known.FirstOrDefault(name => Instance.Equals(name, text));

    public bool Equals(string? x, string? y)
    {
        if (x == y)
        {
            return true;
        }

        return x is not null && y is not null && Normalise(x) == Normalise(y);
    }

    public int GetHashCode(string obj) => Normalise(obj).GetHashCode(StringComparison.Ordinal);

    private static string Normalise(string key)
    {
        var lowerCase = Names.Narrow(key).ToLowerInvariant();
        if (!lowerCase.AsSpan().ContainsAny(WordSeparators))
        {
            return lowerCase;
        }

        return string.Concat(lowerCase.Where((_, index) => !SeparatesWords(lowerCase, index)));
    }

    private static bool SeparatesWords(string key, int index)
    {
        var isMinusSign = key[index] == '-' && (index == 0 || index == key.Length - 1);
        return WordSeparators.Contains(key[index]) && !isMinusSign;
    }
}
