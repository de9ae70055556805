using TestStation.Statistics;

namespace TestStation.Station;

internal sealed class AqlPlanCommand : PlainCommand
{
    private readonly Option<int> size = Number<int>("--lot-size", "How many units the lot has.", required: true);
    private readonly Option<double> aql = AqlOptions.Aql();
    private readonly Option<string> level = AqlOptions.Level();
    private readonly Option<string> severity = TextOr("--severity", "normal, tightened or reduced.", "normal");

    public AqlPlanCommand()
        : base("plan", "Look up a single sampling plan.")
    {
        Takes(size, aql, level, severity);
    }

    protected override int Run(CommandContext context)
    {
        var inspection = Names.Parse<Inspection>(context.Require(severity), "severity");
        var plan = SwitchingReplay.PlanFor(context.Get(size), context.Get(aql), context.Require(level), inspection);
        var sample = plan.SampleSize == context.Get(size) ? $"all {plan.SampleSize}" : $"{plan.SampleSize}";
        context.Terminal.Result(
            new
            {
                plan.CodeLetter,
                plan.SampleSize,
                plan.Accept,
                plan.Reject,
            },
            $"Code letter {plan.CodeLetter}: test {sample}; accept with {plan.Accept} nonconforming, reject with {plan.Reject}."
        );
        return Exit.Done;
    }
}
