using TestStation.Records;
using TestStation.Statistics;

namespace TestStation.Station;

internal static class AqlCommands
{
    public static Command Build(Cli cli)
    {
        Option<int> size = new("--lot-size") { Description = "How many units the lot has.", Required = true };
        Option<double> aql = new("--aql") { Description = "The acceptance quality limit, in per cent.", Required = true };
        Option<string> level = new("--level") { Description = "S-1 to S-4, I, II or III.", DefaultValueFactory = _ => "II" };
        Option<string> severity = new("--severity") { Description = "normal, tightened or reduced.", DefaultValueFactory = _ => "normal" };
        return new Command("aql", "Sampling by attributes, after ISO 2859-1 and GB/T 2828.1.")
        {
            cli.Define("plan", "Look up a single sampling plan.", call =>
            {
                var plan = LotStore.PlanFor(call.Get(size), call.Get(aql), call.Get(level)!, Names.Parse<Inspection>(call.Get(severity)!, "severity"));
                call.Terminal.Result(new { plan.CodeLetter, plan.SampleSize, plan.Accept, plan.Reject }, () => call.Terminal.Say(
                    $"Code letter {plan.CodeLetter}: test {(plan.SampleSize == call.Get(size) ? "all " : "")}{plan.SampleSize}; accept with {plan.Accept} nonconforming, reject with {plan.Reject}."));
                return Exit.Done;
            }, size, aql, level, severity),
        };
    }
}
