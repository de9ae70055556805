using System.Security.Claims;
using TestStation.Documents;

namespace TestStation.Station.Web;

/// <summary>A browser's language is kept in a cookie. As a claim, it reaches a live page along with its user.</summary>
internal static class LanguageChoice
{
    public const string Key = "teststation-language";

    /// <summary>The longest that browsers keep a cookie.</summary>
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(400);

    public static Language Of(ClaimsPrincipal user) => Language.Find(user.FindFirstValue(Key)) ?? Language.English;

    public static void AddToUser(HttpContext http, string byDefault)
    {
        var code = Language.Find(http.Request.Cookies[Key])?.Code ?? byDefault;
        http.User.AddIdentity(new ClaimsIdentity([new Claim(Key, code)]));
    }

    public static void Remember(HttpResponse response, string code)
    {
        var options = new CookieOptions
        {
            MaxAge = Lifetime,
            SameSite = SameSiteMode.Strict,
            HttpOnly = true,
        };
        response.Cookies.Append(Key, (Language.Find(code) ?? Language.English).Code, options);
    }
}
