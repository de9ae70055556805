using TestStation.Records;

namespace TestStation.Support;

/// <summary>What came of doing one harm in one step of one run.</summary>
/// <param name="Detail">The module, the message and the manner; or <see cref="NotStruck"/>.</param>
/// <param name="Outcome">The verdict that was shown, or why there was none.</param>
/// <param name="Lot">What became of its lot, once the module had passed a retest.</param>
/// <param name="Breaches">The promises that it broke.</param>
internal sealed record Trial(
    int Number,
    Harm Harm,
    string Step,
    string Detail,
    string Outcome,
    Disposition Lot,
    IReadOnlyList<string> Breaches
)
{
    /// <summary>The run ended before a message came that the harm could be done to.</summary>
    public const string NotStruck = "not struck";

    public bool WasStruck => Detail != NotStruck;

    /// <summary>The module's fault was found, and the run did not end as a fail all the same.</summary>
    public bool HidFault => Lot == Disposition.Rejected && !Outcome.StartsWith("fail", StringComparison.Ordinal);

    public bool BrokePromise => Breaches.Count > 0;

    public override string ToString() =>
        $"{Number}: {Harm} in {Step} ({Detail}) gave {Outcome}, and its lot is {Lot}: {string.Join("; ", Breaches)}";
}
