using Microsoft.AspNetCore.Http.HttpResults;
using TestStation.Records;
using TestStation.Station.Web.Pages;

namespace TestStation.Station.Web;

internal static class Refusals
{
    private const string Policy =
        "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'self'";

    /// <summary>Turns other sites' pages away, and gives every refusal words in place of a stack trace or a blank page.</summary>
    public static async Task GuardAsync(HttpContext http, RequestDelegate next, Site site)
    {
        var (request, response, message) = (http.Request, http.Response, (string?)null);
        (response.Headers.ContentSecurityPolicy, response.Headers.XContentTypeOptions, response.Headers.CacheControl) =
            (Policy, "nosniff", "no-cache, no-store");
        try
        {
            // Cookies do not tell one port of a host from another, and a web socket has no anti-forgery token.
            await (
                request.Headers.Origin is [var origin] && origin?.Split("://")[^1] != request.Host.Value
                    ? TypedResults.StatusCode(403).ExecuteAsync(http)
                    : next(http)
            );
        }
        catch (Exception e) when (!response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            (response.StatusCode, message) = e switch
            {
                BusyException or HeldException => (409, e.Message),
                BadHttpRequestException bad => (
                    bad.StatusCode,
                    bad.InnerException is System.Text.Json.JsonException json
                        ? $"The body is not understood at {json.Path}: see /openapi/v1.json"
                        : null
                ),
                _ => Cli.Explain(e) is var (text, code) && code == Exit.BadInput ? (400, text) : (503, text),
            };
            response.Headers.ContentDisposition = default;
            site.Log.Write(
                response.StatusCode < 500 ? Serilog.Events.LogEventLevel.Debug : Serilog.Events.LogEventLevel.Error,
                e is RecordsException ? null : e,
                "{Path}: {Message}",
                request.Path.Value,
                message
            );
        }
        if (response is { HasStarted: false, StatusCode: >= 400 } && !request.Path.StartsWithSegments("/_blazor"))
        {
            message ??= response.StatusCode switch
            {
                401 => "Send a valid token as 'Authorization: Bearer TOKEN'.",
                403 => "Your role does not allow this.",
                404 => "There is nothing here.",
                503 => "The console is stopping.",
                _ => "The request is not understood. If it came from a page, load that again.",
            };
            response.ContentLength = null;
            await (
                request.Path.StartsWithSegments("/api")
                    ? response.WriteAsJsonAsync(new ErrorJson(message))
                    : new RazorComponentResult<App>(new { Page = typeof(RefusalPage), Refusal = message })
                    {
                        StatusCode = response.StatusCode,
                    }.ExecuteAsync(http)
            );
        }
    }
}
