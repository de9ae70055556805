namespace TestStation.Application;

/// <summary>Checks where a user has asked for output, before any work is done. None may take the place of records.</summary>
internal static class OutputPaths
{
    /// <summary>Of a capture folder's frames, and of its description.</summary>
    private static readonly string[] CaptureExtensions = [".png", ".json"];

    /// <returns>The full path of a folder that now exists.</returns>
    public static string ForFolder(string path)
    {
        try
        {
            RefuseRecordsAmongNewFolders(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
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

    /// <returns>The full path of a folder that now exists, and in which frames may be saved.</returns>
    public static string ForFrames(string path)
    {
        var folder = ForFolder(path);
        var replaceable = Directory
            .EnumerateFiles(folder)
            .Where(file => CaptureExtensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase));
        foreach (var file in replaceable)
        {
            RefuseRecords(file);
        }

        return folder;
    }

    /// <returns>The full path of a file whose folder now exists.</returns>
    public static string ForFile(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException(new Message("path.no-file-name", $"'{path}': give the name of a file to write"));
        }

        var file = Path.GetFullPath(path);

        // A file is saved by renaming a draft over it, which would put a plain file in a device's place.
        if (Path.GetDirectoryName(file) == "/dev")
        {
            throw InputException.At(path, new Message("path.is-device", "this is a device; give the name of a file"));
        }

        ForFolder(Path.GetDirectoryName(file)!);
        RefuseRecords(file);
        return file;
    }

    /// <summary>A folder with a side file's name would keep the database from opening.</summary>
    private static void RefuseRecordsAmongNewFolders(string? folder)
    {
        while (folder is not null && !Path.Exists(folder))
        {
            RefuseRecords(folder);
            folder = Path.GetDirectoryName(folder);
        }
    }

    private static void RefuseRecords(string path)
    {
        try
        {
            if (RecordFiles.Include(path))
            {
                var cause = new Message(
                    "path.is-records",
                    "this would overwrite the records, a backup or another database; give another name"
                );
                throw InputException.At(path, cause);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            var cause = new Message(
                "path.unreadable",
                "this cannot be read to see what it holds, and is left as it is; give another name"
            );
            throw InputException.At(path, cause);
        }
    }
}
