using System.Runtime;

namespace TestStation.Station;

/// <summary>
/// Has the runtime note the methods that a command needs, and at its next start get them ready on another core before
/// they are called. The notes are kept beside the program; where that cannot be written, it just starts without.
/// </summary>
/// <remarks>
/// The runtime can crash on a profile that two processes wrote at once. So each process gives it a file of its own,
/// which takes the place of the shared one only when it is whole.
/// </remarks>
internal sealed class StartupProfile : IDisposable
{
    // Scripts call this once for each module, and it is over in under a second. It powers nothing and stores nothing.
    private const string Command = "inspect";

    private readonly string shared = Path.Combine(AppContext.BaseDirectory, $"{Command}.profile");
    private readonly string own = Path.Combine(
        AppContext.BaseDirectory,
        $"{Command}.{Path.GetRandomFileName()}.profile"
    );

    private StartupProfile() { }

    /// <returns>None for a command that has no profile.</returns>
    public static StartupProfile? For(string[] arguments)
    {
        if (arguments is not [Command, ..])
        {
            return null;
        }

        var profile = new StartupProfile();
        IfFolderAllows(profile.Start);
        return profile;
    }

    public void Dispose() => IfFolderAllows(Save);

    private static void IfFolderAllows(Action action)
    {
        try
        {
            action();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Only time is lost.
        }
    }

    private void Start()
    {
        if (File.Exists(shared))
        {
            File.Copy(shared, own);
        }

        ProfileOptimization.SetProfileRoot(AppContext.BaseDirectory);
        ProfileOptimization.StartProfile(Path.GetFileName(own));

        // It has been read by now, and a process that is killed should leave nothing behind.
        File.Delete(own);
    }

    private void Save()
    {
        // Starting no profile stops this one, and writes it.
        ProfileOptimization.StartProfile(null);
        if (!File.Exists(own))
        {
            return;
        }

        try
        {
            File.Move(own, shared, overwrite: true);
        }
        finally
        {
            File.Delete(own);
        }
    }
}
