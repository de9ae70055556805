namespace TestStation.Station.Web;

// The API's own requests and answers. Their names are a promise.

internal sealed record ErrorJson(string Error);

internal sealed record RunRequest(
    string Serial,
    string? Lot = null,
    string? Part = null,
    bool Retest = false,
    string? Fault = null
);

internal sealed record LotRequest(
    string Lot,
    string Part,
    int Size,
    string Supplier = "",
    bool All = false,
    IReadOnlyList<string>? Serials = null,
    string? Resubmits = null,
    bool? Simulated = null
);

internal sealed record StartedJson(Guid RunId, bool Running);

internal sealed record RunsJson(IEnumerable<RunSummaryJson> Runs, long? Next);

internal sealed record LotsJson(IEnumerable<LotJson> Lots, int? Next);

internal sealed record StationJson(
    string Station,
    bool Simulated,
    Activity Activity,
    Power Power,
    Guid? RunId,
    string? Question,
    int? Pending
);
