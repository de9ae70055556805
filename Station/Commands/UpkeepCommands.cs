using TestStation.Devices;
using TestStation.Records;

namespace TestStation.Station;

internal static class UpkeepCommands
{
    public static Command Backup(Cli cli)
    {
        Argument<string?> file = new("file")
        {
            Description = "The file to write; by default a new one under backups in the data folder.",
            DefaultValueFactory = _ => null,
        };
        return cli.Define(
            "backup",
            "Copy the database, while tests go on.",
            call =>
            {
                using var database = call.OpenExistingDatabase();
                var (path, runs) = Backups.Take(database, call.Get(file) is { } given ? Places.ForFile(given) : null);
                call.Terminal.Result(new { file = path, runs }, () =>
                    call.Terminal.Say($"{runs} run{(runs == 1 ? "" : "s")} backed up in {path}")
                );
                return Exit.Done;
            },
            file
        );
    }

    public static Command Restore(Cli cli)
    {
        Argument<string> file = new("file") { Description = "A backup." };
        return cli.Define(
            "restore",
            "Put a backup in the database's place, and keep the database that was there.",
            call =>
            {
                var (runs, replaced) = Backups.Restore(call.Get(file), Places.ForFolder(call.DataFolder), call.Time);
                using var database = call.OpenDatabase();
                database.Trail.Add(null, Deed.Restored, Path.GetFileName(call.Get(file)));
                call.Terminal.Result(new { runs, replaced }, () =>
                    call.Terminal.Say(
                        $"{runs} run{(runs == 1 ? "" : "s")} restored.{(replaced is null ? "" : $" The database that was there is now {replaced}")}"
                    )
                );
                return Exit.Done;
            },
            file
        );
    }

    public static Command Safe(Cli cli) =>
        cli.Define("safe", "Switch every output off, and store as aborted any run that was cut off.", async call =>
        {
            if (!call.Settings.Bench.Instruments.ContainsKey(Roles.Supply))
            {
                throw new InputException("The settings name no supply, so there is nothing to switch off");
            }
            call.TakeOverStopping();
            Database? database = null;
            try
            {
                database = call.HasDatabase ? call.OpenDatabase() : null;
            }
            catch (RecordsException e)
            {
                // Power comes before records.
                call.Terminal.Warn(e.Message);
            }
            using (database)
            {
                using var bench = Benches.Open(call.Settings.Bench, call.Time);
                var trouble = await Workplace.MakeSafeAsync(call.Site, database, bench);
                var aborted = database is null || trouble is not null ? 0 : Workplace.Recover(call.Site, database);
                call.Terminal.Result(
                    new
                    {
                        outputsOff = trouble is null,
                        aborted,
                        error = trouble,
                    },
                    () => call.Terminal.Say(trouble ?? "All outputs are confirmed off.")
                );
                return trouble is null ? Exit.Done : Loud(call);
            }
        });

    private static int Loud(Call call)
    {
        call.Terminal.Warn(RunResult.DoNotTouch);
        return Exit.StationError;
    }
}
