using TestStation.Documents;
using TestStation.Records;

namespace TestStation.Station;

internal sealed class ReportCommand : PlainCommand
{
    private readonly Argument<string> which = Word(
        "run",
        "A run's id, or a serial number for that module's latest run."
    );

    public ReportCommand()
        : base("report", "Write a run's report again from the records.")
    {
        Takes(which, CommonOptions.Central);
    }

    protected override int Run(CommandContext context)
    {
        var run = context.Service<RunQueries>().GetBySerialOrId(context.Get(which));
        var report = context.Service<ReportFolder>().Write(run);
        context.Terminal.Result(RunJson.From(run, report), () => Show(context.Terminal, run, report));
        return Exit.Done;
    }

    /// <summary>Standard output has the path alone, so that it can be handed to a browser.</summary>
    private static void Show(Terminal terminal, StoredRun run, string report)
    {
        var beside = terminal.OnStandardError;
        RunOutput.Show(beside, run);
        if (RunOutput.HasOtherStatus(run))
        {
            RunOutput.ShowBin(beside, run.Module!);
        }

        terminal.Say(report);
    }
}
