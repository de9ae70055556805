using TestStation.Records;

namespace TestStation.Station;

internal static class LotCommands
{
    public static Command Build(Cli cli)
    {
        Argument<string> name = new("lot") { Description = "The lot's name." };
        var (recipe, simulate, supplier, serial, by, closer, reason) = (Options.Recipe(), Options.Simulated(), Options.Supplier(), Options.Serial(), Options.By(), Options.By(required: false), Options.Reason());
        Option<int> size = new("--size") { Description = "How many units the lot has.", Required = true };
        Option<bool> all = new("--all") { Description = "Inspect every unit." };
        Option<string> serials = new("--serials") { Description = "A table with a column 'serial', to draw from.", HelpName = "file" };
        Option<string> resubmits = new("--resubmits") { Description = "The rejected lot that this one is, sorted.", HelpName = "lot" };
        Option<string> concession = new("--concession") { Description = "Why a rejected lot is released all the same; needs --by.", HelpName = "reason" };
        Command OnLot(string verb, string description, Func<Call, LotStore, Lot> act, params Symbol[] inputs) => cli.Define(verb, description, call =>
        {
            using var database = call.OpenExistingDatabase();
            return Show(call, database, act(call, database.Lots));
        }, [name, .. inputs]);
        return new Command("lot", "Open a lot, see how it stands, and close it.")
        {
            cli.Define("open", "Give a lot its sampling plan and its random draw.", call =>
            {
                var (part, listed) = (call.Recipe(recipe), call.Get(serials) is { } file ? Table.Read(file, "serial").Rows.Select(row => row.RequiredText("serial")).ToList() : null);
                using var database = call.OpenDatabase();
                return Show(call, database, database.Lots.Open(new LotOrder(call.Get(name), call.Get(size), call.Get(supplier)!, call.MeansSimulated(simulate), call.Get(all), listed, call.Get(resubmits)), part));
            }, name, recipe, size, supplier, all, serials, resubmits, simulate),
            OnLot("show", "Say how a lot stands, and write its report.", (call, lots) => lots.Get(call.Get(name))),
            OnLot("void", "Set a unit's result aside, so that its next one counts.", (call, lots) => lots.Void(call.Get(name), call.Get(serial)!.Trim(), new Decision(call.Get(by)!, call.Get(reason)!)), serial, by, reason),
            OnLot("close", "Record a lot's disposition; nothing can change afterwards.", (call, lots) => lots.Close(call.Get(name), call.Get(closer), call.Get(concession)), closer, concession),
            cli.Define("list", "List all lots, oldest first.", call =>
            {
                using var database = call.OpenExistingDatabase();
                var lots = database.Lots.List().Select(database.Lots.Get).ToList();
                call.Terminal.Result(new { lots = lots.Select(lot => JsonShapes.Of(lot, null)) }, () => call.Terminal.Table(["Lot", "Part", "Supplier", "Size", "Tested", "Disposition", "Closed"], lots.Select(lot => new[]
                {
                    lot.Name, lot.Recipe.Part, lot.Supplier, $"{lot.Size}", $"{lot.Tested}", lot.Disposition.Name() + (lot.Simulated ? " (simulated)" : ""), $"{lot.ClosedAt?.ToLocalTime():yyyy-MM-dd}",
                })));
                return Exit.Done;
            }),
        };
    }

    public static void ShowPlan(Terminal terminal, Lot lot)
    {
        foreach (var (severity, aql, inspection, plan, _, _, _) in lot.Classes)
        {
            terminal.Say($"  {severity} defects, AQL {aql}, {inspection.Name()}: test {plan.SampleSize}, accept with {plan.Accept}, reject with {plan.Reject}");
        }
    }

    public static void ShowStanding(Terminal terminal, Lot lot, string? report)
    {
        var tone = lot.Disposition switch { Disposition.Accepted => Verdict.Pass, Disposition.Rejected => Verdict.Fail, _ => Verdict.Review };
        terminal.Say(tone, $"Lot {lot.Name}: {lot.Reason}", lot.Disposition.Name());
        if (report is not null)
        {
            terminal.Say($"Lot report: {report}");
        }
    }

    private static int Show(Call call, Database database, Lot lot)
    {
        var report = call.Reports.Write(lot, database);
        call.Terminal.Result(JsonShapes.Of(lot, report), () =>
        {
            ShowPlan(call.Terminal, lot);
            if (lot is { Disposition: Disposition.Open, InspectAll: false, Draw.Count: > 0 })
            {
                call.Terminal.Say($"  Pull these {(lot.DrawIsOfSerials ? "serials" : "places")}, and test them in this order: {string.Join(", ", lot.Draw)}");
            }
            ShowStanding(call.Terminal, lot, report);
        });
        return lot.Disposition == Disposition.Rejected ? Exit.Failed : Exit.Done;
    }
}
