namespace TestStation.Station;

/// <summary>Checks where a user has asked for output, before any work is done.</summary>
internal static class Places
{
    /// <returns>The full path of a folder that now exists.</returns>
    public static string ForFolder(string path)
    {
        try
        {
            return Directory.CreateDirectory(path).FullName;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                File.Exists(path)
                    ? $"{path}: this is a file, where a folder should be"
                    : $"'{path}': no folder can be made here"
            );
        }
    }

    /// <returns>The full path of a file whose folder now exists.</returns>
    public static string ForFile(string path) =>
        string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || Path.EndsInDirectorySeparator(path)
            ? throw new InputException($"'{path}': give the name of a file to write")
            : Path.Combine(ForFolder(Path.GetDirectoryName(Path.GetFullPath(path))!), Path.GetFileName(path));
}
