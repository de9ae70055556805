using TestStation.Documents;
using TestStation.Records;

namespace TestStation.Station;

internal static class LotCommands
{
    public static Command Build(Cli cli)
    {
        Argument<string> name = new("lot") { Description = "The lot's name." };
        var recipe = Options.Recipe();
        Option<int> size = new("--size") { Description = "How many units the lot has.", Required = true };
        Option<bool> simulate = new("--simulate") { Description = "A lot for simulated runs." };
        static int Show(Call call, Database database, Lot lot)
        {
            var report = new ReportFolder(database).Write(lot);
            call.Terminal.Result(JsonShapes.Of(lot, report), () =>
            {
                ShowPlan(call.Terminal, lot);
                ShowStanding(call.Terminal, lot, report);
            });
            return lot.Disposition == Disposition.Rejected ? Exit.Failed : Exit.Done;
        }
        return new Command("lot", "Open a lot, see how it stands, and close it.")
        {
            cli.Define("open", "Give a lot its size and its sampling plan.", call =>
            {
                var part = call.Recipe(recipe);
                using var database = call.OpenDatabase();
                return Show(call, database, database.Lots.Open(call.Get(name), part, call.Get(size), call.Get(simulate) || call.Settings.Bench.Simulated));
            }, name, recipe, size, simulate),
            cli.Define("show", "Say how a lot stands, and write its report.", call =>
            {
                using var database = call.OpenExistingDatabase();
                return Show(call, database, database.Lots.Get(call.Get(name)));
            }, name),
            cli.Define("close", "Record a lot's disposition; nothing can be added afterwards.", call =>
            {
                using var database = call.OpenExistingDatabase();
                return Show(call, database, database.Lots.Close(call.Get(name)));
            }, name),
        };
    }

    public static void ShowPlan(Terminal terminal, Lot lot)
    {
        foreach (var (severity, aql, inspection, plan, _, _, _) in lot.Classes)
        {
            terminal.Say($"  {severity} defects, AQL {aql}, {inspection.Name()}: test {plan.SampleSize}, accept with {plan.Accept}, reject with {plan.Reject}");
        }
    }

    public static void ShowStanding(Terminal terminal, Lot lot, string report)
    {
        var tone = lot.Disposition switch { Disposition.Accepted => Verdict.Pass, Disposition.Rejected => Verdict.Fail, _ => Verdict.Review };
        terminal.Say(tone, $"Lot {lot.Name}: {lot.Reason}", lot.Disposition.Name());
        terminal.Say($"Lot report: {report}");
    }
}
