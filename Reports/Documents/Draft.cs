namespace TestStation.Documents;

public static class Draft
{
    public static string Save(string path, string text) =>
        Save(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    /// <summary>Through a second file, so that a reader never meets half of one, and a failure leaves what was there.</summary>
    /// <returns>The file's full path.</returns>
    public static string Save(string path, Action<Stream> write)
    {
        path = Path.GetFullPath(path);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var draft = $"{path}.{Guid.NewGuid():N}.part";
        try
        {
            using (var stream = File.Create(draft, 1 << 16))
            {
                write(stream);
            }
            File.Move(draft, path, overwrite: true);
            return path;
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
