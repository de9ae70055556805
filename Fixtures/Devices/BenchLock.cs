using System.Security.Cryptography;
using System.Text;

namespace TestStation.Devices;

/// <summary>Keeps a second process on this computer off the same instruments.</summary>
/// <remarks>Each lock is an open file, so the system lets go when the holder ends, however it ends.</remarks>
internal sealed class BenchLock : IDisposable
{
    /// <summary>An address may hold any character, so its file is named after this much of its hash.</summary>
    private const int HashDigits = 24;

    // Not the user's temporary folder: a service and a person at the keyboard must meet in the same place.
    private static readonly string Folder = OperatingSystem.IsWindows()
        ? Environment.GetFolderPath(Environment.SpecialFolder.CommonApplicationData)
        : "/tmp";

    private readonly List<FileStream> held = [];

    public BenchLock(IEnumerable<(string Role, string Place)> instruments)
    {
        foreach (var (role, place) in instruments.DistinctBy(instrument => instrument.Place))
        {
            var path = LockFileOf(place);
            try
            {
                held.Add(Take(path));
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                Dispose();
                var reason = File.Exists(path) ? BenchRefusals.InUse(role) : BenchRefusals.CannotLock(e.GetReason());
                throw new BenchException(reason, e);
            }
        }
    }

    public void Dispose()
    {
        foreach (var file in held)
        {
            file.Dispose();
        }
    }

    private static string LockFileOf(string place)
    {
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(place)));
        return Path.Combine(Folder, $"teststation-{hash[..HashDigits]}.lock");
    }

    private static FileStream Take(string path)
    {
        try
        {
            return new FileStream(
                path,
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                bufferSize: 1,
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
