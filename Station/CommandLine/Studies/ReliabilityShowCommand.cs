using TestStation.Records;

namespace TestStation.Station;

internal sealed class ReliabilityShowCommand : PlainCommand
{
    private readonly Argument<string> name = Word("study", "The study's name.");

    public ReliabilityShowCommand()
        : base("show", "Say how a study stands, and write its report.")
    {
        Takes(name);
    }

    public static void Show(CommandContext context, ReliabilityStudy study)
    {
        var report = context.Service<StudyReliability>().WriteReport(study);
        context.Terminal.Result(ToJson(study, report), () => ShowForPeople(context.Terminal, study, report));
    }

    protected override int Run(CommandContext context)
    {
        var study = context.Service<StudyReliability>().Get(context.Get(name));
        Show(context, study);
        return Exit.For(study.Verdict);
    }

    private static object ToJson(ReliabilityStudy study, string report) =>
        new
        {
            study = study.Name,
            study.Recipe.Part,
            study.Stress,
            study.Conditions,
            study.Verdict,
            reason = study.Explanation.English,
            units = study.Units.Select(unit => new
            {
                unit.Serial,
                unit.Verdict,
                before = unit.Before?.Summary.Id,
                after = unit.After?.Summary.Id,
                findings = unit.Faults.InEnglish(),
            }),
            report,
        };

    private static void ShowForPeople(Terminal terminal, ReliabilityStudy study, string report)
    {
        var word = study.Verdict == Verdict.Review ? "open" : null;
        terminal.Say(
            study.Verdict,
            $"Study {study.Name}, {study.Stress} ({study.Conditions}): {study.Explanation}",
            word
        );
        foreach (var unit in study.Units)
        {
            terminal.SayEach(unit.Faults.Select(fault => $"{Terminal.Indent}{unit.Serial}: {fault}"));
        }

        terminal.Say($"Report: {report}");
    }
}
