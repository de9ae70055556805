using TestStation.Records;

namespace TestStation.Station.Web;

/// <summary>A search form's fields. One that is left empty narrows nothing.</summary>
internal sealed record RunSearch(string? Serial, string? Lot, string? Part, string? From, string? To)
{
    public static RunSearch In(HttpRequest request)
    {
        var query = request.Query;
        return new RunSearch(query["serial"], query["lot"], query["part"], query["from"], query["to"]);
    }

    public RunFilter ToFilter() =>
        new()
        {
            SerialPiece = Given(Serial),
            Lot = Given(Lot),
            Part = Given(Part),
            From = Days.StartOf("from", Given(From)),
            Until = Days.EndOf("to", Given(To)),
        };

    private static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();
}
