using System.Runtime.InteropServices;
using System.Text;
using TestStation.Station;

using var profile = StartupProfile.For(args);

// A signal only asks the command to stop. The process stays until power is off and the run is stored, however often it
// is asked.
using var stop = new CancellationTokenSource();
PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
var handlers = Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, AskToStop));

// A Windows service has no console to set.
if (Environment.UserInteractive)
{
    Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
}

var exitCode = await Cli.RunAsync(args, new Streams(Console.In, Console.Out, Console.Error), stop.Token);
GC.KeepAlive(handlers);
return exitCode;

void AskToStop(PosixSignalContext signal)
{
    signal.Cancel = CommandContext.HoldsSignals;
    _ = stop.CancelAsync();
}
