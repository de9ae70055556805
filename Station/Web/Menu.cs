using System.Security.Claims;
using TestStation.Records;

namespace TestStation.Station.Web;

/// <summary>Only what is offered. Each page's own attribute says who may have it.</summary>
internal static class Menu
{
    public const string Operator = nameof(Role.Operator),
        Qa = nameof(Role.Qa),
        Engineer = nameof(Role.Engineer),
        QaOrEngineer = Qa + "," + Engineer;

    public static IEnumerable<(string Path, string Title)> For(ClaimsPrincipal user, Backend backend) =>
        new (string Path, string Title, string Roles, bool IsHere)[]
        {
            ("/test", "Test", Operator, backend.Desk is not null),
            ("/review", "Review", Qa, true),
            ("/lots", "Lots", Qa, true),
            ("/runs", "Runs", Qa, true),
            ("/trends", "Trends", Qa, true),
            ("/bench", "Bench", Engineer, backend.Desk is not null),
            ("/recipes", "Recipes", Engineer, true),
            ("/people", "People", Engineer, true),
            ("/line", "Line", QaOrEngineer, backend.Office.Database.IsCentral),
            ("/trail", "Audit trail", QaOrEngineer, true),
        }
            .Where(entry => entry.IsHere && entry.Roles.Split(',').Any(user.IsInRole))
            .Select(entry => (entry.Path, entry.Title));
}
