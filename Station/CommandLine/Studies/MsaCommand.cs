namespace TestStation.Station;

internal sealed class MsaCommand : PlainCommand
{
    private readonly Argument<string?> file = OptionalWord(
        "file",
        "A CSV or Excel table with the columns part, operator and value."
    );

    private readonly Option<string> studyName = Text("--study", "In place of a file: the runs made with this --study.");
    private readonly Option<string> measurement = Text("--measurement", "Which of their measurements.");

    public MsaCommand()
        : base("msa", "Make a gauge R&R study by ANOVA, from a table or from stored runs.")
    {
        Takes(file, studyName, measurement, CommonOptions.Central);
    }

    protected override int Run(CommandContext context)
    {
        var (study, report) = Study(context);
        var json = new
        {
            study.GrrPercent,
            study.Ndc,
            judgement = study.Rating.English,
            variances = new
            {
                study.Repeatability,
                study.Reproducibility,
                study.PartToPart,
            },
            report,
        };
        var categories = study.Ndc?.ToString() ?? "unknown";
        context.Terminal.Result(
            json,
            $"Gauge R&R is {study.GrrPercent:0.0} % of the study variation: {study.Rating}. "
                + $"Distinct categories: {categories}.\nReport: {report}"
        );
        return Exit.Done;
    }

    private GaugeOutcome Study(CommandContext context) =>
        (context.Get(file), context.Get(studyName), context.Get(measurement)) switch
        {
            ({ } path, null, null) => context.Service<StudyGauge>().FromTable(path),
            (null, { } study, { } name) => context.Service<StudyGauge>().FromRuns(study, name),
            _ => throw new InputException(
                new Message("cli.msa-source", "Give either a file, or --study and --measurement")
            ),
        };
}
