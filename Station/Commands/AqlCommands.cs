using TestStation.Records;
using TestStation.Statistics;

namespace TestStation.Station;

internal static class AqlCommands
{
    public static Command Build(Cli cli)
    {
        Option<int> size = new("--lot-size") { Description = "How many units the lot has.", Required = true };
        Option<double> aql = new("--aql")
        {
            Description = "The acceptance quality limit, in per cent.",
            Required = true,
        };
        Option<string> level = new("--level")
        {
            Description = "S-1 to S-4, I, II or III.",
            DefaultValueFactory = _ => "II",
        };
        Option<string> severity = new("--severity")
        {
            Description = "normal, tightened or reduced.",
            DefaultValueFactory = _ => "normal",
        };
        Argument<string> file = new("file")
        {
            Description = "A table of lots in order, with the columns lot_size and nonconforming.",
        };
        var (recipe, simulate, supplier, by, reason) = (
            Options.Recipe(),
            Options.Simulated(),
            Options.Supplier(),
            Options.By(),
            Options.Reason()
        );
        Option<string> defects = new("--class") { Description = "major or minor.", Required = true },
            to = new("--to") { Description = "reduced, normal or tightened.", Required = true };
        Source SourceOf(Call call) =>
            new(call.Recipe(recipe).Part, call.Get(supplier)!.Trim(), call.MeansSimulated(simulate));
        return new Command("aql", "Sampling by attributes, after ISO 2859-1 and GB/T 2828.1.")
        {
            cli.Define(
                "plan",
                "Look up a single sampling plan.",
                call =>
                {
                    var plan = LotStore.PlanFor(
                        call.Get(size),
                        call.Get(aql),
                        call.Get(level)!,
                        Names.Parse<Inspection>(call.Get(severity)!, "severity")
                    );
                    call.Terminal.Result(
                        new
                        {
                            plan.CodeLetter,
                            plan.SampleSize,
                            plan.Accept,
                            plan.Reject,
                        },
                        () =>
                            call.Terminal.Say(
                                $"Code letter {plan.CodeLetter}: test {(plan.SampleSize == call.Get(size) ? "all " : "")}{plan.SampleSize}; accept with {plan.Accept} nonconforming, reject with {plan.Reject}."
                            )
                    );
                    return Exit.Done;
                },
                size,
                aql,
                level,
                severity
            ),
            cli.Define(
                "replay",
                "Apply the switching rules to a history of lots.",
                call => Replay(call.Terminal, call.Get(file), call.Get(aql), call.Get(level)!),
                file,
                aql,
                level
            ),
            cli.Define(
                "state",
                "Say how a supplier's next lot of a part will be inspected.",
                call =>
                {
                    using var database = call.OpenLots();
                    return State(call.Terminal, database, SourceOf(call));
                },
                recipe,
                supplier,
                simulate
            ),
            cli.Define(
                "switch",
                "Approve or end reduced inspection, or resume sampling after a stop.",
                call =>
                {
                    using var database = call.OpenLots();
                    database.Switching.Switch(
                        SourceOf(call),
                        Names.Parse<Severity>(call.Get(defects)!, "class"),
                        Names.Parse<Inspection>(call.Get(to)!, "severity"),
                        new Decision(call.Get(by)!, call.Get(reason)!)
                    );
                    return State(call.Terminal, database, SourceOf(call));
                },
                recipe,
                supplier,
                simulate,
                defects,
                to,
                by,
                reason
            ),
        };
    }

    private static int State(Terminal terminal, Database database, Source source)
    {
        var classes = new[] { Severity.Major, Severity.Minor }
            .Select(severity => (Class: severity, State: database.Switching.StateOf(source, severity)))
            .ToList();
        terminal.Result(
            new
            {
                source.Part,
                source.Supplier,
                classes = classes.Select(one => new
                {
                    one.Class,
                    severity = one.State.Inspection,
                    one.State.Score,
                    one.State.MayReduce,
                }),
            },
            () =>
                terminal.Table(
                    ["Class", "Inspection", "Score", ""],
                    classes.Select(one =>
                        new[]
                        {
                            one.Class.Name(),
                            one.State.Inspection.Name(),
                            $"{one.State.Score}",
                            one.State.MayReduce ? "QA may approve reduced inspection" : "",
                        }
                    )
                )
        );
        return Exit.Done;
    }

    /// <summary>Reduced inspection takes QA's approval, which a table of counts does not give.</summary>
    private static int Replay(Terminal terminal, string file, double aql, string level)
    {
        LotStore.PlanFor(2, aql, level, Inspection.Normal);
        var state = new Switching();
        var lots = Table
            .Read(file, "lot_size", "nonconforming")
            .Rows.Select(row =>
            {
                var (size, found, severity) = (row.Count("lot_size", 2), row.Count("nonconforming"), state.Inspection);
                var plan = severity == Inspection.Discontinued ? null : LotStore.PlanFor(size, aql, level, severity);
                state =
                    found > size ? throw row.Error("nonconforming", $"{found} is more than the lot's {size} units")
                    : plan is null ? state
                    : state.After(plan.Accept, found);
                return new
                {
                    lotSize = size,
                    nonconforming = found,
                    severity,
                    plan?.SampleSize,
                    plan?.Accept,
                    accepted = found <= plan?.Accept,
                    state.Score,
                    state.MayReduce,
                };
            })
            .ToList();
        if (lots.Count == 0)
        {
            throw new InputException($"{file}: there are no lots under the header");
        }
        terminal.Result(new { lots, next = state.Inspection }, () =>
            terminal.Table(
                ["Lot", "Size", "Inspection", "Sample", "Accept", "Found", "Result", "Score"],
                lots.Select(
                    (lot, i) =>
                        new[]
                        {
                            $"{i + 1}",
                            $"{lot.lotSize}",
                            lot.severity.Name(),
                            $"{lot.SampleSize}",
                            $"{lot.Accept}",
                            $"{lot.nonconforming}",
                            lot.accepted ? "accepted" : "not accepted",
                            $"{lot.Score}{(lot.MayReduce ? " (may reduce)" : "")}",
                        }
                )
            )
        );
        return Exit.Done;
    }
}
