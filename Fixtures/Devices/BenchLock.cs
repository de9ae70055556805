using System.Security.Cryptography;
using System.Text;

namespace TestStation.Devices;

/// <summary>Keeps a second process on this computer off the same instruments. The system lets go when the holder ends, however it ends.</summary>
internal sealed class BenchLock : IDisposable
{
    // Not the user's temporary folder: a service and a person at the keyboard must meet in the same place.
    private static readonly string Folder = OperatingSystem.IsWindows()
        ? Environment.GetFolderPath(Environment.SpecialFolder.CommonApplicationData)
        : "/tmp";
    private readonly List<FileStream> held = [];

    public BenchLock(IEnumerable<(string Role, string Place)> instruments)
    {
        foreach (var (role, place) in instruments.DistinctBy(instrument => instrument.Place))
        {
            var path = Path.Combine(
                Folder,
                $"teststation-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(place)))[..24]}.lock"
            );
            try
            {
                held.Add(Take(path));
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                Dispose();
                throw new BenchException(
                    File.Exists(path)
                        ? $"Another TestStation process is using the {role}; wait for it to finish, or stop it"
                        : $"The bench cannot be locked against other processes: {e.Message}",
                    e
                );
            }
        }
    }

    public void Dispose() => held.ForEach(file => file.Dispose());

    private static FileStream Take(string path)
    {
        try
        {
            return new FileStream(
                path,
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                1,
                FileOptions.DeleteOnClose
            );
        }
        catch (UnauthorizedAccessException) when (File.Exists(path))
        {
            // Another user's, left by a process that was killed or still held. Reading it takes the same lock.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.None);
        }
    }
}
