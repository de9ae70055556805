using TestStation.Quality;
using TestStation.Records;

namespace TestStation.Station;

/// <summary>How the commands show a stored run, and how its module stands.</summary>
internal static class RunOutput
{
    /// <summary>The verdict with its reasons, what was not checked, and the module's status where that is another.</summary>
    public static void Show(Terminal terminal, StoredRun stored)
    {
        var run = stored.Summary;
        var result = stored.Result;
        terminal.Say(run.Verdict, $"{run.Serial}, {run.Part}{(run.Simulated ? " (simulated)" : "")}");
        ShowViolations(terminal, result.Violations);
        terminal.SayEach(result.RetriedFaults.Select(fault => $"{Line(fault)} (on an earlier try)"));
        if (result.BenchErrors is [var error, ..])
        {
            terminal.Say($"{Terminal.Indent}{error}");
            terminal.Say($"{Terminal.Indent}{WhatUnfinishedMeans(stored)}");
        }

        terminal.SayEach(DecisionsOn(run).Select(decision => Terminal.Indent + decision));
        ShowNotChecked(terminal, stored.NotChecked);
        ShowStatusIfOther(terminal, stored);
    }

    public static void ShowViolations(Terminal terminal, IEnumerable<Violation> violations) =>
        terminal.SayEach(violations.Select(Line));

    public static void ShowNotChecked(
        Terminal terminal,
        IReadOnlyList<Message> notChecked,
        string indent = Terminal.Indent
    )
    {
        if (notChecked.Count > 0)
        {
            terminal.Say($"{indent}Not checked:");
            terminal.SayEach(notChecked.Select(line => $"{indent}  {line}"));
        }
    }

    public static void ShowStatusIfOther(Terminal terminal, StoredRun run)
    {
        if (HasOtherStatus(run))
        {
            ShowStatus(terminal, $"The status of {run.Summary.Serial}", run.Module!);
        }
    }

    public static void ShowStatus(Terminal terminal, string subject, ModuleStanding standing) =>
        terminal.Say(ToneOf(standing.Status), $"{subject}: {standing.Reason}", standing.Status.Name());

    /// <summary>Whether the run's verdict alone would mislead about its module.</summary>
    public static bool HasOtherStatus(StoredRun run) =>
        run.Module is { } module && module.Status != StatusMeantBy(run.Summary.Verdict);

    /// <summary>Where a module belongs now, however long ago it was tested.</summary>
    public static void ShowBin(Terminal terminal, ModuleStanding standing)
    {
        var bin = standing.Status switch
        {
            ModuleStatus.Pass => "It belongs in the PASS bin.",
            ModuleStatus.Fail => "It belongs in the REJECT bin.",
            ModuleStatus.Hold => "It belongs in the HOLD bin.",
            _ => "It needs a test before it can ship.",
        };
        terminal.Say(Terminal.Indent + bin);
    }

    /// <summary>The verdict, with what it leaves unsaid.</summary>
    public static string Describe(RunSummary run)
    {
        string?[] remarks =
        [
            run.CountsAs == run.Verdict ? null : "showed a fault",
            run.Voided is null ? null : "voided",
            run.Simulated ? "simulated" : null,
        ];
        var said = string.Join(", ", remarks.OfType<string>());
        return said.Length == 0 ? run.Verdict.Name() : $"{run.Verdict.Name()} ({said})";
    }

    public static IEnumerable<string> DecisionsOn(RunSummary run)
    {
        string?[] decisions =
        [
            Told("Voided", run.Voided),
            Told("Rework recorded", run.Reworked),
            Told("Upheld", run.Upheld),
        ];
        return decisions.OfType<string>();
    }

    private static string? Told(string deed, Decision? decision) =>
        decision is null ? null : $"{deed} by {decision.By}: {decision.Reason}";

    private static string Line(Violation broken) => $"{Terminal.Indent}{broken.Severity.Name()}: {broken.Finding}";

    private static string WhatUnfinishedMeans(StoredRun run)
    {
        if (run.Summary.CountsAs == Verdict.Fail)
        {
            return "The test did not finish, but it had seen a fault by then.";
        }

        return run.Result.Violations.Count > 0
            ? "The test did not finish, but it had raised a doubt by then."
            : "This does not count against the module; test it again.";
    }

    private static ModuleStatus StatusMeantBy(Verdict verdict) =>
        verdict switch
        {
            Verdict.Pass => ModuleStatus.Pass,
            Verdict.Fail => ModuleStatus.Fail,
            Verdict.Review => ModuleStatus.Hold,
            _ => ModuleStatus.Untested,
        };

    private static Verdict ToneOf(ModuleStatus status) =>
        status switch
        {
            ModuleStatus.Pass => Verdict.Pass,
            ModuleStatus.Fail => Verdict.Fail,
            ModuleStatus.Hold => Verdict.Review,
            _ => Verdict.Aborted,
        };
}
