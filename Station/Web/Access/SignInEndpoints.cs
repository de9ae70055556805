using System.Net;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Http.HttpResults;
using TestStation.Documents;
using TestStation.Records;
using TestStation.Station.Web.Pages;

namespace TestStation.Station.Web;

/// <summary>What needs a cookie to be set, which a live page cannot do. Binding a form checks its anti-forgery token.</summary>
internal static class SignInEndpoints
{
    public const string LanguageKey = "teststation-language";

    public static void Map(IEndpointRouteBuilder app, Backend backend)
    {
        var (gate, routes) = (backend.Gate, app.MapGroup("").ExcludeFromDescription());
        routes
            .MapGet("/", (ClaimsPrincipal user) =>
                TypedResults.Redirect(
                    Menu.For(user, backend).FirstOrDefault().Path
                        ?? (user.Identity?.IsAuthenticated == true ? "/password" : "/sign-in")
                )
            )
            .AllowAnonymous();
        routes
            .MapGet("/language/{code}", (HttpContext http, string code, string? back) =>
            {
                http.Response.Cookies.Append(
                    LanguageKey,
                    (Language.Find(code) ?? Language.English).Code,
                    new()
                    {
                        MaxAge = TimeSpan.FromDays(400),
                        SameSite = SameSiteMode.Strict,
                        HttpOnly = true,
                    }
                );
                return TypedResults.Redirect(
                    RedirectHttpResult.IsLocalUrl(back) && System.Text.Ascii.IsValid(back) ? back : "/"
                );
            })
            .AllowAnonymous();
        routes
            .MapPost("/session", (HttpContext http, IFormCollection form) =>
                EnterAsync<SignInPage>(http, backend, () =>
                    form.ContainsKey("badge")
                        ? gate.ByBadge(Scanner.Read($"{form["badge"]}", backend.Site.Settings.Console), From(http))
                            ?? throw new InputException("That badge is not known.")
                        : gate.ByPassword($"{form["name"]}", $"{form["password"]}", From(http))
                            ?? throw new InputException("The name or the password is wrong.")
                )
            )
            .AllowAnonymous();
        routes
            .MapPost("/session/first", (HttpContext http, IFormCollection form) =>
                EnterAsync<SignInPage>(http, backend, () =>
                {
                    var name = IsLocal(http)
                        ? $"{form["name"]}"
                        : throw new InputException("The first account is made at the station itself.");
                    Role[] roles = [Role.Operator, Role.Qa, Role.Engineer];
                    return Gatekeeper.PrincipalOf(
                        Credentials.SavePerson(
                            backend.Records,
                            name,
                            roles,
                            NewPassword(form),
                            null,
                            new Decision(name.Trim() is "" ? "?" : name, "the first account"),
                            onlyFirst: true
                        ),
                        roles
                    );
                })
            )
            .AllowAnonymous();
        routes.MapPost("/session/password", (HttpContext http, IFormCollection form) =>
            EnterAsync<PasswordPage>(http, backend, () =>
            {
                var name = gate.ByPassword(http.User.Identity!.Name!, $"{form["current"]}", From(http))?.Identity!.Name
                    ?? throw new InputException("The name or the password is wrong.");
                var account = Credentials.SavePerson(
                    backend.Records,
                    name,
                    backend.Records.Accounts.Find(name)!.Roles,
                    NewPassword(form),
                    null,
                    new Decision(name, "their own choice")
                );
                return Gatekeeper.PrincipalOf(account, account.Roles);
            })
        );
        routes
            .MapPost("/session/end", async (HttpContext http, IFormCollection form) =>
            {
                gate.SignOut(http.User);
                await http.SignOutAsync();
                return TypedResults.Redirect("/sign-in");
            })
            .AllowAnonymous();
    }

    /// <summary>Through a proxy, everyone would seem to be.</summary>
    public static bool IsLocal(HttpContext http) =>
        http.Connection.RemoteIpAddress is { } address
        && IPAddress.IsLoopback(address)
        && !http.Request.Headers.ContainsKey("X-Forwarded-For")
        && !http.Request.Headers.ContainsKey("Forwarded");

    private static string From(HttpContext http) => $"{http.Connection.RemoteIpAddress}";

    private static string NewPassword(IFormCollection form) =>
        form["password"] == form["again"] && $"{form["password"]}" is { Length: > 0 } password
            ? password
            : throw new InputException("The two passwords differ.");

    /// <typeparam name="TPage">Where a refusal is shown.</typeparam>
    private static async Task<IResult> EnterAsync<TPage>(
        HttpContext http,
        Backend backend,
        Func<ClaimsPrincipal> identify
    )
        where TPage : FormPage
    {
        try
        {
            var user = identify();
            backend.Gate.SignOut(http.User);
            await http.SignInAsync(user);
            return TypedResults.Redirect("/");
        }
        catch (Exception e) when (e is InputException or BusyException)
        {
            return new RazorComponentResult<App>(new { Page = typeof(TPage), Refusal = e.Message })
            {
                StatusCode = e is BusyException ? 429 : 400,
            };
        }
    }
}
