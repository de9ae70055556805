namespace TestStation.Application;

/// <summary>Checks where a user has asked for output, before any work is done.</summary>
internal static class OutputPaths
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
            if (File.Exists(path))
            {
                var cause = new Message("path.folder-is-file", "this is a file, where a folder should be");
                throw InputException.At(path, cause);
            }

            throw new InputException(new Message("path.no-folder", $"'{path}': no folder can be made here"));
        }
    }

    /// <returns>The full path of a file whose folder now exists.</returns>
    public static string ForFile(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException(new Message("path.no-file-name", $"'{path}': give the name of a file to write"));
        }

        var folder = ForFolder(Path.GetDirectoryName(Path.GetFullPath(path))!);
        return Path.Combine(folder, Path.GetFileName(path));
    }
}
