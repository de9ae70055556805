namespace TestStation.Quality;

public static class Serials
{
    /// <summary>
    /// What identifies a module: its serial in capitals and half-width, since Caps Lock and input methods change both.
    /// </summary>
    /// <remarks>It is stored with each run, so a change here needs a migration.</remarks>
    public static string KeyOf(string serial) => Names.Narrow(serial).Trim().ToUpperInvariant();

    public static bool AreSame(string one, string other) => KeyOf(one) == KeyOf(other);
}
