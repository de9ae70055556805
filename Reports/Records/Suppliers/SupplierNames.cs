namespace TestStation.Records;

/// <summary>When two spellings are one supplier, and when they may be.</summary>
internal static class SupplierNames
{
    // A shorter name, such as "AU", is part of too many others to mean anything.
    private const int ShortestStem = 3;

    /// <summary>In any letter case, width or spacing.</summary>
    public static bool AreSame(string one, string other) => KeyOf(one) == KeyOf(other);

    public static string KeyOf(string name) =>
        string.Join(' ', Serials.KeyOf(name).Split(' ', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>One is a slip of the finger from the other, or has it in it, as "Acme Ltd" has "Acme".</summary>
    public static bool AreNear(string one, string other)
    {
        var first = LettersOf(one);
        var second = LettersOf(other);
        if (Math.Min(first.Length, second.Length) < ShortestStem)
        {
            return first.Length > 0
                && second.Length > 0
                && (
                    first.StartsWith(second, StringComparison.Ordinal)
                    || second.StartsWith(first, StringComparison.Ordinal)
                );
        }

        return first.Contains(second) || second.Contains(first) || Names.IsNear(first, [second]);
    }

    private static string LettersOf(string name) => string.Concat(KeyOf(name).Where(char.IsLetterOrDigit));
}
