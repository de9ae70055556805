using TestStation.Records;

namespace TestStation.Station;

internal static class SyncCommand
{
    public static Command Build(Cli cli)
    {
        Option<string> to = new("--to")
        {
            Description = "The central PostgreSQL; by default, the one that the settings name.",
            HelpName = "connection",
        };
        return cli.Define(
            "sync",
            "Send this station's records to the central database, and fetch the line's open lots.",
            call =>
            {
                using var centre = call.OpenCentral(call.Get(to));
                using var station = call.OpenDatabase();
                var (forwarder, error) = (new Forwarder(station, centre), (string?)null);
                Workplace.Recover(call.Site, station);
                try
                {
                    forwarder.Sync(CancellationToken.None);
                }
                catch (RecordsException e)
                {
                    call.Terminal.Warn(error = e.Message);
                }
                var (sent, pending) = (forwarder.Sent, forwarder.Backlog.Runs);
                call.Site.Log.Information(
                    "Sent {Sent} runs to {Centre}; {Pending} pending; trouble: {Error}",
                    sent,
                    centre.Path,
                    pending,
                    error
                );
                call.Terminal.Result(
                    error is null
                        ? new { sent, pending }
                        : (object)
                            new
                            {
                                sent,
                                pending,
                                error,
                            },
                    () =>
                        call.Terminal.Say(
                            $"{sent} run{(sent == 1 ? "" : "s")} sent to {centre.Path}; {pending} pending."
                        )
                );
                return error is null ? Exit.Done : Exit.StationError;
            },
            to
        );
    }
}
