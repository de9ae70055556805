using TestStation.Quality;
using TestStation.Records;

namespace TestStation.Station;

/// <summary>What a person at the command line can do about each thing that keeps a lot open.</summary>
internal static class LotRemedies
{
    private static readonly Message OpenIt = new("cli.remedy-open", "Give it its size with 'lot open'.");
    private static readonly Message TestSample = new("cli.remedy-sample", "Test the rest of the sample.");
    private static readonly Message Release = new("cli.remedy-release", "End the lot's hold with 'lot release'.");
    private static readonly Message AwaitTest = new("cli.remedy-await", "Wait for the test that is under way.");

    private static readonly Message Retest = new(
        "cli.remedy-retest",
        "Test a unit without a result again, or take it out with 'lot take-out'."
    );

    private static readonly Message Review = new(
        "cli.remedy-review",
        "Rule on each doubt in the console; where it is dust, wiping the module and testing it again will do."
    );

    private static readonly Message Settle = new(
        "cli.remedy-settle",
        "Settle a module's fault with 'unit SERIAL --by NAME' and --void, --reworked or --uphold."
    );

    private static readonly Message Waive = new(
        "cli.remedy-waive",
        "Reject the lot with 'lot close --reject REASON'; or, once nothing else keeps it open, accept it with --despite REASON."
    );

    /// <returns>None for a lot that has its disposition.</returns>
    public static IEnumerable<Message> For(Lot lot)
    {
        if (lot.Disposition != Disposition.Open)
        {
            return [];
        }

        if (lot.Size is null)
        {
            return [OpenIt];
        }

        var waits = lot.Units.Select(unit => unit.Wait).OfType<Wait>().Order();
        var hasUnwaived = lot.Units.Any(unit => unit is { IsDefectiveOutsideSample: true, Waiver: null });
        Message?[] remedies =
        [
            lot.Tested < lot.SampleSize ? TestSample : null,
            .. waits.Select(For),
            lot.Hold is null ? null : Release,
            hasUnwaived ? Waive : null,
        ];
        return remedies.OfType<Message>().Distinct();
    }

    private static Message For(Wait wait) =>
        wait switch
        {
            Wait.BeingTested => AwaitTest,
            Wait.NoResult => Retest,
            Wait.Review => Review,
            _ => Settle,
        };
}
