using TestStation.Documents;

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
        context.Terminal.Result(RunJson.From(run, report), report);
        return Exit.Done;
    }
}
