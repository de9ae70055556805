using System.Text.Json;
using TestStation.Documents;
using TestStation.Sequencer;

namespace TestStation.Architecture.Tests;

// These are the calls of a program that was written against release 0.1.
#pragma warning disable CS0618

/// <summary>The obsolete members still compile as they were written, and give what they gave.</summary>
public class ReleasedMemberTests
{
    [Test]
    public void A_violation_is_made_changed_and_taken_apart_as_text()
    {
        var violation = new Violation(Severity.Major, "rule", "first") with { Message = "second" };
        var (severity, rule, text) = violation;

        Assert.That((severity, rule, text.Length), Is.EqualTo((Severity.Major, "rule", 6)));
        Assert.That(violation.Finding.English, Is.EqualTo("second"));
    }

    [Test]
    public void A_violation_is_read_from_the_JSON_that_the_release_wrote()
    {
        var violation = JsonSerializer.Deserialize<Violation>(
            """{"Severity":1,"Rule":"r","Message":"text","Doubtful":true}"""
        )!;
        Assert.That((violation.Message, violation.Doubtful), Is.EqualTo(("text", true)));
    }

    [Test]
    public void A_result_that_is_made_of_text_has_its_errors_and_warnings()
    {
        var passed = new Attempt("a", 1, DateTimeOffset.UnixEpoch, TimeSpan.Zero, Verdict.Pass, null);
        var broken = new Attempt("b", 1, DateTimeOffset.UnixEpoch, TimeSpan.Zero, Verdict.Error, "it broke");
        var result = new RunResult(["a", "b"], [passed, broken], new Grade([], []))
        {
            Notes =
            [
                "A note.",
                RunResult.CalibrationFlag + "it is old.",
                RunResult.NotCheckedFlag + "Identity. No link.",
            ],
        };

        Assert.That(result.Errors, Is.EqualTo(new[] { "b: it broke" }));
        Assert.That(result.Warnings, Is.EqualTo(result.Notes.Skip(1)));
    }

    [Test]
    public void An_exception_keeps_the_text_that_it_was_given() =>
        Assert.That(new InputException("with {0} in it").Message, Is.EqualTo("with {0} in it"));

    [Test]
    public void A_finished_sentence_is_translated_as_it_was()
    {
        var chinese = Language.Find("zh-CN")!;
        Assert.That(chinese.T("SN1 has been tested already: fail"), Is.EqualTo("SN1 已测试过：不合格"));
    }

    [Test]
    public async Task An_operator_who_takes_text_is_asked_in_English()
    {
        var recipe = Parts.Recipe();
        using var simulator = Simulation.Start(recipe, TimeProvider.System);
        using var bench = Benches.Open(simulator.Settings, TimeProvider.System);
        var person = new TextOperator();
        var questionsOnly = recipe with { Sequence = [new StepPlan(StepKind.VisualChecks, "visual-checks")] };

        await new Rig(questionsOnly, bench, person, TimeProvider.System).TestAsync(new RunListener(), default);

        Assert.That(person.Asked, Is.Not.Empty.And.EqualTo(recipe.VisualChecks.Select(check => check.Question)));
    }

    private sealed class TextOperator : IOperator
    {
        public List<string> Asked { get; } = [];

        public void Tell(string instruction) { }

        public Task<bool> AskAsync(string question, CancellationToken cancel)
        {
            Asked.Add(question);
            return Task.FromResult(true);
        }

        public Task<bool> WipeAsync(string reason, CancellationToken cancel) => Task.FromResult(false);

        public Task<IReadOnlyList<Defect>> EnterDefectsAsync(
            IReadOnlyList<DefectKind> kinds,
            CancellationToken cancel
        ) => Task.FromResult<IReadOnlyList<Defect>>([]);
    }
}
