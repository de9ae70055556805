using TestStation.Records;

namespace TestStation.Station.Web;

/// <summary>Who may see a page. What they may do there is for each use case to say.</summary>
internal static class PageRoles
{
    public const string Operator = nameof(Role.Operator);
    public const string Qa = nameof(Role.Qa);
    public const string Engineer = nameof(Role.Engineer);
    public const string QaOrEngineer = Qa + "," + Engineer;
}
