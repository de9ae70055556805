namespace TestStation.Documents;

/// <summary>The language of the report that this thread is writing.</summary>
internal static class Wording
{
    [ThreadStatic]
    private static Language? chosen;

    public static Language Current => chosen ?? Language.English;

    public static string T(string? text) => Current.T(text);

    public static string T(Phrase phrase) => Current.T(phrase);

    public static string In(Language language, Func<string> render)
    {
        var before = chosen;
        chosen = language;
        try
        {
            return render();
        }
        finally
        {
            chosen = before;
        }
    }
}
