using TestStation.Documents;

namespace TestStation.Application;

/// <summary>Writes stored runs for another program. Any number of them passes through in the same memory.</summary>
internal sealed class ExportRuns(Databases databases, RunQueries queries, DataFolder folder)
{
    /// <returns>How many runs were written.</returns>
    public int ToFile(string path, RunFormat format, RunFilter filter)
    {
        var file = OutputPaths.ForFile(path);
        var database = databases.Existing;
        if (!queries.Any(filter))
        {
            throw new InputException(
                new Message("station.nothing-to-export", $"No such runs in {folder.Path}; nothing was written")
            );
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

        Draft.Save(file, stream => format.Write(CountedRuns(), stream));
        return count;
    }

    public void ToStream(Stream stream, RunFormat format, RunFilter filter) =>
        format.Write(databases.Existing.Runs.Stream(filter), stream);
}
