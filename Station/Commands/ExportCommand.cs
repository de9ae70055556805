using System.Text.Json;
using TestStation.Documents;
using TestStation.Records;

namespace TestStation.Station;

internal static class ExportCommand
{
    public static Command Build(Cli cli)
    {
        var choice = new RunChoice();
        Argument<string> file = new("file") { Description = "The file to write." };
        Option<string> formatOption = new("--format")
        {
            Description = "csv, xlsx, json, junit or atml; by default, as the file's name ends.",
        };
        return cli.Define(
            "export",
            "Write stored runs for another program.",
            call =>
            {
                var (path, count) = (Places.ForFile(call.Get(file)), 0);
                var name = (call.Get(formatOption) ?? Path.GetExtension(path).TrimStart('.')).ToLowerInvariant();
                var format =
                    name == "json"
                        ? (ExportFormat?)null
                        : Names.Find<ExportFormat>(name)
                            ?? throw new InputException($"{path}: give --format csv, xlsx, json, junit or atml");
                using var database = call.OpenExistingDatabase();
                var filter = choice.Filter(call);
                if (database.Runs.Latest(filter, 1).Count == 0)
                {
                    throw new InputException($"No such runs in {call.DataFolder}; nothing was written");
                }
                if (path.StartsWith(database.Path, StringComparison.OrdinalIgnoreCase))
                {
                    throw new InputException($"{path}: this would overwrite the records");
                }
                var counted = database
                    .Runs.Stream(filter)
                    .Select(run =>
                    {
                        count++;
                        return run;
                    });
                Draft.Save(path, stream => Write(format, counted, stream));
                call.Terminal.Result(new { runs = count, file = path }, () =>
                    call.Terminal.Say($"{count} run{(count == 1 ? "" : "s")} written to {path}")
                );
                return Exit.Done;
            },
            [file, formatOption, .. choice.All, Options.Central]
        );
    }

    /// <param name="format">None for JSON.</param>
    public static void Write(ExportFormat? format, IEnumerable<StoredRun> runs, Stream stream)
    {
        if (format is null)
        {
            JsonSerializer.Serialize(
                stream,
                new { runs = runs.Select(run => JsonShapes.Of(run, null)) },
                JsonShapes.Options
            );
            return;
        }
        Export.Write(format.Value, runs, stream);
    }
}
