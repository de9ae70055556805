using Microsoft.JSInterop;
using TestStation.Simulator;

namespace TestStation.Station.Web.Parts;

/// <summary>The live part of the operator's page.</summary>
public partial class NestView
{
    private const string LotPrefix = "lot:";
    private const string PartPrefix = "part:";
    private const string NoFigure = "–";

    /// <summary>The simulated history's serials begin here.</summary>
    private const int MadeUpSerials = 900_000;

    private List<string> parts = [];

    private protected override Activity Attends => Activity.Testing;

    private string ChosenJob =>
        State.Job switch
        {
            null => "",
            { Lot: { } lot } => LotPrefix + lot,
            var job => PartPrefix + job.Recipe.Part,
        };

    /// <summary>The job's own lot stays in the list after it has closed.</summary>
    private IEnumerable<(string Name, string Part)> OfferedLots =>
        State.Job is { Lot: { } lot } job ? State.JoinableLots.Union([(lot, job.Recipe.Part)]) : State.JoinableLots;

    private string ShiftYield =>
        State.Shift.Tested == 0 ? NoFigure : $"{100.0 * State.Shift.Passed / State.Shift.Tested:0.#} %";

    private string PullTitle =>
        State.Lot!.DrawIsOfSerials ? T("Next serial to pull:") : T("Next place in the lot to pull:");

    private string NextFault => State.NextFault?.Name() ?? "";

    private IEnumerable<string> PossibleFaults =>
        Enum.GetValues<Fault>().Where(fault => Simulation.CanHave(State.Job?.Recipe, fault)).Select(Names.Name);

    /// <param name="question">What was on the screen, which a scanned or typed Y or N answers.</param>
    /// <returns>Whether it was an operator's badge, with which the page then signs in.</returns>
    [JSInvokable]
    public async Task<bool> Scan(string typed, Guid? question)
    {
        var code = Scanner.Read(typed);
        if (code.Length == 0 || !MayWork())
        {
            return false;
        }

        if (SignIn.IsBadge(code))
        {
            return true;
        }

        if (code is "Y" or "y" or "N" or "n")
        {
            await Answer(question, yes: code is "Y" or "y");
        }
        else
        {
            await Task.Run(() => HandleScan.RunAsync(Nest, code, Actor));
        }

        return false;
    }

    private protected override Task PassOnAsync(Guid question, bool yes) =>
        Nest.State.Notice?.Id == question
            ? Task.Run(() => HandleScan.AnswerDoubtAsync(Nest, question, yes, Actor))
            : base.PassOnAsync(question, yes);

    private protected override void Load()
    {
        parts = [.. Catalog.Parts];
        Progress.Refresh(Nest);
    }

    private static string? After(string prefix, string? choice) =>
        choice?.StartsWith(prefix, StringComparison.Ordinal) == true ? choice[prefix.Length..] : null;

    private Task<bool> ScanMadeUpSerialAsync() => Scan($"SN{Random.Shared.Next(MadeUpSerials):000000}", question: null);

    private void PickJob(string? choice)
    {
        if (MayWork())
        {
            Problem = Try(() => ChooseJob.Run(Nest, After(LotPrefix, choice), After(PartPrefix, choice), Actor));
        }
    }

    private void PickFault(string? name) => ChooseJob.SetNextFault(Nest, Names.Find<Fault>(name ?? ""));
}
