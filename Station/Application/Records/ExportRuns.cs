using TestStation.Documents;

namespace TestStation.Application;

/// <summary>Writes stored runs for another program. Any number of them passes through in the same memory.</summary>
internal sealed class ExportRuns(Databases databases, RunQueries queries, DataFolder folder)
{
    /// <param name="path">A full path.</param>
    /// <returns>How many runs were written.</returns>
    public int ToFile(string path, RunFormat format, RunFilter filter)
    {
        var database = databases.Existing;
        if (!queries.Any(filter))
        {
            throw new InputException(
                new Message("station.nothing-to-export", $"No such runs in {folder.Path}; nothing was written")
            );
        }

        if (path.StartsWith(database.Path, StringComparison.OrdinalIgnoreCase))
        {
            throw InputException.At(path, new Message("path.is-records", "this would overwrite the records"));
        }

        var count = 0;
        IEnumerable<StoredRun> CountedRuns()
        {
            foreach (var run in database.Runs.Stream(filter))
            {
                count++;
                yield return run;
            }
        }

        Draft.Save(path, stream => format.Write(CountedRuns(), stream));
        return count;
    }

    public void ToStream(Stream stream, RunFormat format, RunFilter filter) =>
        format.Write(databases.Existing.Runs.Stream(filter), stream);
}
