using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Simulator;

namespace TestStation.Station;

internal static class DemoCommand
{
    private const int LotSize = 150;

    /// <summary>By place in the sample. The station is not told: it has to find them.</summary>
    private static readonly Dictionary<int, Fault> Faults = new()
    {
        [3] = Fault.Dust,
        [6] = Fault.CloseSpots,
        [14] = Fault.MissingLine,
        [19] = Fault.Scratch,
        [24] = Fault.Mura,
        [29] = Fault.DimBacklight,
    };

    public static Command Build(Cli cli)
    {
        var recipeOption = Options.Recipe(required: false);
        return cli.Define(
            "demo",
            "Test the sample of a simulated lot, dispose of the lot and write its reports.",
            async call =>
            {
                var terminal = call.Terminal;
                var recipe = call.Get(recipeOption) is null ? SmallestPart() : call.Recipe(recipeOption);
                var stop = call.TakeOverStopping();
                using var database = call.OpenDatabase();
                using var workplace = call.Workplace(recipe, simulate: true);
                // A supplier of its own, or the third demo would meet tightened inspection.
                var lot = database.Lots.Open(
                    new LotOrder(
                        $"DEMO-{call.Time.GetLocalNow():yyyyMMdd-HHmmss}",
                        LotSize,
                        $"Demo {Guid.NewGuid().ToString()[..8]}",
                        Simulated: true
                    ),
                    recipe
                );
                terminal.Say($"Lot {lot.Name}: {LotSize} simulated modules of {recipe.Part} ({recipe.Description})");
                LotCommands.ShowPlan(terminal, lot);
                terminal.Say();
                var random = new Random(2828);
                foreach (var (index, number) in lot.Draw.Index())
                {
                    var serial = $"SN{number.PadLeft(6, '0')}";
                    workplace.Simulator!.Load(
                        Simulation.SeedOf($"{index}"),
                        Faults.TryGetValue(index + 1, out var fault) ? fault : null,
                        Blemishes(recipe, random)
                    );
                    var unit = await workplace.TestAsync(
                        database,
                        new RunOrder(serial, lot.Name),
                        new RunListener(),
                        stop
                    );
                    var result = unit.Run.Result;
                    terminal.Say(
                        result.Verdict,
                        $"{index + 1, 2} of {lot.SampleSize}  {serial}  {result.Reason}".TrimEnd()
                    );
                    RunCommand.Warn(terminal, unit);
                    stop.ThrowIfCancellationRequested();
                }
                lot = database.Lots.Get(lot.Name) is { Disposition: Disposition.Open } open
                    ? open
                    : database.Lots.Close(lot.Name);
                var report = call.Reports.Write(lot, database);
                terminal.Result(JsonShapes.Of(lot, report), () =>
                {
                    terminal.Say();
                    LotCommands.ShowStanding(terminal, lot, report);
                    terminal.Say(
                        $"Unit reports, linked from it: {Path.GetFullPath("../units", Path.GetDirectoryName(report)!)}"
                    );
                });
                return Exit.Done;
            },
            recipeOption
        );
    }

    /// <summary>The quickest to simulate.</summary>
    public static Recipe SmallestPart() =>
        new RecipeCatalog().All().MinBy(known => known.Panel.Columns * known.Panel.Rows)!;

    /// <summary>One good module in three has something that the criteria allow.</summary>
    public static Flaw[] Blemishes(Recipe recipe, Random random)
    {
        var (x, y) = (
            recipe.Panel.WidthMm * (0.05 + 0.9 * random.NextDouble()),
            recipe.Panel.HeightMm * (0.05 + 0.9 * random.NextDouble())
        );
        var size = 1.3 * recipe.Criteria.SmallestSpotMm;
        return random.Next(9) switch
        {
            0 => [new(FlawKind.DarkSpot, x, y, size, 0.9 * size, 0.9)],
            1 => [new(FlawKind.DarkDot, x, y, recipe.Panel.PitchMm, recipe.Panel.PitchMm / 3)],
            2 => [new(FlawKind.BrightDot, x, y, recipe.Panel.PitchMm, recipe.Panel.PitchMm / 3)],
            _ => [],
        };
    }
}
