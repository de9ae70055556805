using System.Diagnostics;

namespace TestStation.Records;

/// <summary>A lock between processes that ends with its holder, however that ends.</summary>
internal static class FileLock
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(50);

    /// <returns>None, if another holds it.</returns>
    public static FileStream? Try(string path)
    {
        try
        {
            return Take(path);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    /// <exception cref="IOException">Another process still holds it.</exception>
    public static FileStream Wait(string path, TimeSpan patience)
    {
        var start = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                return Take(path);
            }
            catch (IOException) when (Stopwatch.GetElapsedTime(start) < patience && File.Exists(path))
            {
                Thread.Sleep(RetryInterval);
            }
        }
    }

    private static FileStream Take(string path) =>
        new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 1, FileOptions.DeleteOnClose);
}
