using System.Diagnostics;
using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Support;

namespace TestStation.Benchmarks;

/// <summary>
/// The engine and the records alone: one-measurement steps, and each unit's two synchronised commits.
/// </summary>
internal static class Overhead
{
    private const int Units = 200;
    private const int Steps = 50;

    /// <summary>The first round pays for compiling all that it runs; a station does so once a day.</summary>
    private const int Rounds = 6;

    private static readonly Recipe Recipe = Parts.Recipe();

    public static async Task MeasureAsync()
    {
        var plans = Enumerable.Range(1, Steps).Select(PlanStep).ToList();
        for (var round = 1; round <= Rounds; round++)
        {
            using var data = new Scratch();
            using var database = new Database(data.Root, "line-1", TimeProvider.System);
            var clock = Stopwatch.StartNew();
            for (var unit = 0; unit < Units; unit++)
            {
                await TestAsync(database, $"SN{unit}", plans);
            }

            var seconds = clock.Elapsed.TotalSeconds;
            var passes = database.Runs.List().Count(run => run.Verdict == Verdict.Pass);
            var measurements = database.Read(context => context.Measurements.Count());
            Console.WriteLine($"Round {round}: {seconds:0.00} s for {passes} passes and {measurements} measurements");
        }
    }

    private static async Task TestAsync(Database database, string serial, List<StepPlan> plans)
    {
        var id = database.Runs.Begin(new RunOrder(serial), Recipe, simulated: true);
        var engine = new Engine(CreateStep, Grade, new RunListener(), TimeProvider.System, TimeSpan.FromSeconds(1));
        var result = await engine.RunAsync(plans, CancellationToken.None);
        database.Runs.Finish(id, result with { OutputsOff = true });
    }

    private static StepPlan PlanStep(int number) =>
        new(StepKind.Query, $"step-{number}") { Timeout = TimeSpan.FromSeconds(10) };

    private static InlineStep CreateStep(StepPlan plan)
    {
        var current = Declare.Limited(plan.Name, Message.Term(plan.Name), Recipe.Limits["supply-current"]);
        return new InlineStep([current], step =>
        {
            step.Set(plan.Name, 6);
            return Task.CompletedTask;
        });
    }

    private static Grade Grade(IReadOnlyList<Defect> defects) => Grader.Grade(Recipe.Criteria, Recipe.Panel, defects);
}
