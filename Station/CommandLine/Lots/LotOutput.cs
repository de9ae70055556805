using TestStation.Documents;
using TestStation.Records;

namespace TestStation.Station;

/// <summary>How the commands show a lot.</summary>
internal static class LotOutput
{
    /// <summary>Writes the lot's report, and shows its plan and how it stands.</summary>
    /// <returns>The exit code.</returns>
    public static int Show(CommandContext context, Lot lot)
    {
        var report = context.Service<LotQueries>().WriteReport(lot);
        context.Terminal.Result(LotJson.From(lot, report), () => ShowForPeople(context.Terminal, lot, report));
        return lot.Disposition == Disposition.Rejected ? Exit.Failed : Exit.Done;
    }

    public static void ShowPlan(Terminal terminal, Lot lot)
    {
        foreach (var standing in lot.Classes)
        {
            var plan = standing.Plan;
            terminal.Say(
                $"  {standing.Class} defects, AQL {standing.Aql}, {standing.Inspection.Name()}: "
                    + $"test {plan.SampleSize}, accept with {plan.Accept}, reject with {plan.Reject}"
            );
        }
    }

    public static void ShowStanding(Terminal terminal, Lot lot) =>
        terminal.Say(Views.Tone(lot.Disposition), $"Lot {lot.Name}: {lot.Explanation}", lot.Disposition.Name());

    private static void ShowForPeople(Terminal terminal, Lot lot, string report)
    {
        ShowPlan(terminal, lot);
        if (lot is { Disposition: Disposition.Open, InspectAll: false, Draw.Count: > 0 })
        {
            var drawn = lot.DrawIsOfSerials ? "serials" : "places";
            terminal.Say($"  Pull these {drawn}, and test them in this order: {string.Join(", ", lot.Draw)}");
        }

        ShowStanding(terminal, lot);
        terminal.Say($"Lot report: {report}");
    }
}
