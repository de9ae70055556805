namespace TestStation.Application;

/// <summary>The folder for the database, the log, reports, frames and calibrations.</summary>
internal sealed class DataFolder(StartOptions start, IOptions<Settings> settings)
{
    /// <summary>The full path. The folder need not exist yet.</summary>
    public string Path => field ??= Resolve();

    /// <summary>Whether this process has made the folder its own, and so may log there.</summary>
    public bool IsInUse { get; private set; }

    /// <returns>The full path of the folder, which now exists.</returns>
    public string Create()
    {
        var path = OutputPaths.ForFolder(Path);
        IsInUse = true;
        return path;
    }

    private string Resolve()
    {
        var folder = start.DataFolder ?? settings.Value.Data;
        if (string.IsNullOrWhiteSpace(folder))
        {
            throw new InputException(new Message("path.no-data-folder", "--data needs a folder"));
        }

        if (File.Exists(folder))
        {
            var cause = new Message("path.data-folder-is-file", "this is a file, where the data folder should be");
            throw InputException.At(folder, cause);
        }

        return System.IO.Path.GetFullPath(folder);
    }
}
