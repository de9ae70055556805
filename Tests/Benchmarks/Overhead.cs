using System.Diagnostics;
using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Support;

namespace TestStation.Benchmarks;

/// <summary>The engine and the records alone: 200 units of 50 one-measurement steps, each with its two synchronised commits.</summary>
internal static class Overhead
{
    public static async Task MeasureAsync()
    {
        var recipe = Parts.Recipe();
        var plans = Enumerable
            .Range(1, 50)
            .Select(i => new StepPlan(StepKind.Query, $"step-{i}") { Timeout = TimeSpan.FromSeconds(10) })
            .ToList();
        InlineStep StepFor(StepPlan plan) =>
            new([Declare.Limited(plan.Name, Message.Term(plan.Name), recipe.Limits["supply-current"])], step =>
            {
                step.Set(plan.Name, 6);
                return Task.CompletedTask;
            });
        // The first round pays for compiling all that it runs; a station does so once a day.
        for (var round = 1; round <= 6; round++)
        {
            using var scratch = new Scratch();
            using var database = new Database(scratch.Root, "line-1", TimeProvider.System);
            var clock = Stopwatch.StartNew();
            for (var unit = 0; unit < 200; unit++)
            {
                var id = database.Runs.Begin(new($"SN{unit}"), recipe, simulated: true);
                var engine = new Engine(
                    StepFor,
                    defects => Grader.Grade(recipe.Criteria, recipe.Panel, defects),
                    new(),
                    TimeProvider.System,
                    TimeSpan.FromSeconds(1)
                );
                database.Runs.Finish(id, await engine.RunAsync(plans, default) with { OutputsOff = true });
            }
            var took = clock.Elapsed;
            Console.WriteLine(
                $"Round {round}: {took.TotalSeconds:0.00} s for {database.Runs.List().Count(run => run.Verdict == Verdict.Pass)} passes and {database.Read(context => context.Measurements.Count())} measurements"
            );
        }
    }
}
