using System.Runtime.InteropServices;
using System.Text;
using TestStation.Station;

// A signal only asks the command to stop. The process stays until power is off and the run is stored, however often it is asked.
using var stop = new CancellationTokenSource();
var handlers = Array.ConvertAll(
    [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT],
    signal => PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = Call.HoldsSignals;
            _ = stop.CancelAsync();
        })
);

// A Windows service has no console to set.
if (Environment.UserInteractive)
{
    Console.OutputEncoding = new UTF8Encoding(false);
}
var exitCode = await Cli.RunAsync(args, new Streams(Console.In, Console.Out, Console.Error), stop.Token);
GC.KeepAlive(handlers);
return exitCode;
