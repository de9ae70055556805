using TestStation.Documents;
using TestStation.Statistics;

namespace TestStation.Application;

internal sealed record ClassSwitching(Severity Class, Switching State);

/// <summary>What front ends read of lots, from wherever they are decided.</summary>
internal sealed class LotQueries(Databases databases, DecidingRecords records, ReportFolder reports)
{
    private static readonly Severity[] Classes = [Severity.Major, Severity.Minor];

    /// <summary>The central database's address, without its password; none where there is no line.</summary>
    public string? CentrePlace => databases.HasCentre ? databases.Centre.Path : null;

    private LotStore Lots => databases.Lots.Lots;

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<string> Names() => Lots.List();

    public Lot Get(string name) => Lots.Get(name);

    /// <summary>With all that this station has tested, even where nothing forwards in the background.</summary>
    public Lot GetUpToDate(string name) => records.UpToDate().Lots.Get(name);

    /// <summary>A lot with a plan that this station decides by itself, and so knows the whole of.</summary>
    public Lot? FindDecidedHere(string name)
    {
        var lot = databases.Own.Lots.Get(name);
        return lot is { Size: not null, IsShared: false } ? lot : null;
    }

    /// <summary>How the source's next lot will be inspected, for each class of defect.</summary>
    public IReadOnlyList<ClassSwitching> SwitchingOf(Source source) =>
        [.. Classes.Select(defects => new ClassSwitching(defects, databases.Lots.Switching.StateOf(source, defects)))];

    public IReadOnlyList<Sender> Stations() => Forwarder.Senders(databases.Lots);

    /// <returns>The file's full path.</returns>
    public string WriteReport(Lot lot) => reports.Write(lot, databases.Lots);

    /// <param name="linkTo">The address of a run's report.</param>
    public string RenderReport(string name, Language language, Func<RunSummary, string> linkTo) =>
        Views.Of(Get(name), databases.Lots, language, linkTo);
}
