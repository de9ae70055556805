using TestStation.Records;

namespace TestStation.Station;

internal static class LotCommands
{
    public static Command Build(Cli cli)
    {
        Argument<string> name = new("lot") { Description = "The lot's name." };
        var (recipe, simulate, supplier, serial, by, closer, reason) = (
            Options.Recipe(),
            Options.Simulated(),
            Options.Supplier(),
            Options.Serial(),
            Options.By(),
            Options.By(required: false),
            Options.Reason()
        );
        Option<int> size = new("--size") { Description = "How many units the lot has.", Required = true };
        Option<bool> all = new("--all") { Description = "Inspect every unit." };
        Option<string> serials = new("--serials")
        {
            Description = "A table with a column 'serial', to draw from.",
            HelpName = "file",
        };
        Option<string> resubmits = new("--resubmits")
        {
            Description = "The rejected lot that this one is, sorted.",
            HelpName = "lot",
        };
        Option<string> concession = new("--concession")
        {
            Description = "Why a rejected lot is released all the same; needs --by.",
            HelpName = "reason",
        };
        Option<string> without = new("--without")
        {
            Description = "On a line: a station that is awaited and cannot answer; needs --by and --reason.",
            HelpName = "station",
        };
        Option<string> why = new("--reason") { Description = "Why that station is left out." };
        Command OnLot(string verb, string description, Func<Call, LotOffice, Lot> act, params Symbol[] inputs) =>
            cli.Define(
                verb,
                description,
                call =>
                {
                    using var database = call.OpenLots(mustExist: verb != "open");
                    using var own = database.IsCentral && call.HasDatabase ? call.OpenDatabase() : null;
                    var office = new LotOffice(
                        database,
                        own is null ? null : () => new Forwarder(own, database).Sync(CancellationToken.None)
                    );
                    office.Exchange();
                    var lot = act(call, office);
                    office.Exchange();
                    return Show(call, database, lot);
                },
                [name, .. inputs]
            );
        return new Command("lot", "Open a lot, see how it stands, and close it.")
        {
            OnLot(
                "open",
                "Give a lot its sampling plan and its random draw.",
                (call, office) =>
                    office.Lots.Open(
                        new LotOrder(
                            call.Get(name),
                            call.Get(size),
                            call.Get(supplier)!,
                            call.MeansSimulated(simulate),
                            call.Get(all),
                            call.Get(serials) is { } file
                                ? [.. Table.Read(file, "serial").Rows.Select(row => row.RequiredText("serial"))]
                                : null,
                            call.Get(resubmits),
                            call.Get(closer)
                        ),
                        call.Recipe(recipe)
                    ),
                recipe,
                size,
                supplier,
                all,
                serials,
                resubmits,
                simulate,
                closer
            ),
            OnLot("show", "Say how a lot stands, and write its report.", (call, office) =>
                office.Lots.Get(call.Get(name))
            ),
            OnLot(
                "void",
                "Set a unit's result aside, so that its next one counts.",
                (call, office) =>
                    office.Lots.Void(
                        call.Get(name),
                        call.Get(serial)!.Trim(),
                        new Decision(call.Get(by)!, call.Get(reason)!)
                    ),
                serial,
                by,
                reason
            ),
            OnLot(
                "close",
                "Record a lot's disposition; nothing can change afterwards.",
                (call, office) =>
                {
                    _ = call.Get(without) is { } station
                        ? office.Lots.LeaveOut(
                            call.Get(name),
                            station,
                            new Decision(call.Get(closer) ?? "", call.Get(why) ?? "")
                        )
                        : null;
                    return office.Close(
                        call.Get(name),
                        call.Get(closer),
                        call.Get(concession),
                        office.Lots.Get(call.Get(name)).Disposition
                    );
                },
                closer,
                concession,
                without,
                why
            ),
            cli.Define("list", "List all lots, oldest first.", call =>
            {
                using var database = call.OpenLots();
                var lots = database.Lots.List().Select(database.Lots.Get).ToList();
                call.Terminal.Result(new { lots = lots.Select(lot => JsonShapes.Of(lot, null)) }, () =>
                    call.Terminal.Table(
                        ["Lot", "Part", "Supplier", "Size", "Tested", "Disposition", "Closed"],
                        lots.Select(lot =>
                            new[]
                            {
                                lot.Name,
                                lot.Recipe.Part,
                                lot.Supplier,
                                $"{lot.Size}",
                                $"{lot.Tested}",
                                lot.Disposition.Name() + (lot.Simulated ? " (simulated)" : ""),
                                $"{lot.ClosedAt?.ToLocalTime():yyyy-MM-dd}",
                            }
                        )
                    )
                );
                return Exit.Done;
            }),
        };
    }

    public static void ShowPlan(Terminal terminal, Lot lot)
    {
        foreach (var (severity, aql, inspection, plan, _, _, _) in lot.Classes)
        {
            terminal.Say(
                $"  {severity} defects, AQL {aql}, {inspection.Name()}: test {plan.SampleSize}, accept with {plan.Accept}, reject with {plan.Reject}"
            );
        }
    }

    public static void ShowStanding(Terminal terminal, Lot lot, string? report)
    {
        terminal.Say(Documents.Views.Tone(lot.Disposition), $"Lot {lot.Name}: {lot.Reason}", lot.Disposition.Name());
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
                call.Terminal.Say(
                    $"  Pull these {(lot.DrawIsOfSerials ? "serials" : "places")}, and test them in this order: {string.Join(", ", lot.Draw)}"
                );
            }
            ShowStanding(call.Terminal, lot, report);
        });
        return lot.Disposition == Disposition.Rejected ? Exit.Failed : Exit.Done;
    }
}
