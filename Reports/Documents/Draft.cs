using System.Text;

namespace TestStation.Documents;

/// <summary>
/// Saves through a second file, so that a reader never meets half of one, and a failure leaves what was there.
/// </summary>
public static class Draft
{
    internal const int BufferBytes = 64 * 1024;

    /// <returns>The file's full path.</returns>
    public static string Save(string path, string text) =>
        Save(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <returns>The file's full path.</returns>
    public static string Save(string path, Action<Stream> write)
    {
        var fullPath = Path.GetFullPath(path);
        Directory.CreateDirectory(Path.GetDirectoryName(fullPath)!);
        var draft = $"{fullPath}.{Guid.NewGuid():N}.part";
        try
        {
            using (var stream = File.Create(draft, BufferBytes))
            {
                write(stream);
            }

            File.Move(draft, fullPath, overwrite: true);
            return fullPath;
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
