using System.Diagnostics;

namespace TestStation.Records;

/// <summary>A lock between processes that ends with its holder, however that ends.</summary>
internal static class FileLock
{
    /// <returns>None, if another holds it.</returns>
    public static FileStream? Try(string path)
    {
        try
        {
            return Wait(path, TimeSpan.Zero);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    /// <exception cref="IOException">Another process still holds it.</exception>
    public static FileStream Wait(string path, TimeSpan patience)
    {
        for (var start = Stopwatch.GetTimestamp(); ; Thread.Sleep(50))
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
            catch (IOException) when (Stopwatch.GetElapsedTime(start) < patience && File.Exists(path))
            {
                // Still held.
            }
        }
    }
}
