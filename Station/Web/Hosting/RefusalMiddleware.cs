using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using Serilog.Events;
using TestStation.Station.Web.Pages;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace TestStation.Station.Web;

/// <summary>Turns other sites' pages away, and gives every refusal words in place of a stack trace or a blank page.</summary>
internal sealed class RefusalMiddleware(RequestDelegate next, Serilog.ILogger log)
{
    private const string ContentPolicy =
        "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; object-src 'none'; "
        + "base-uri 'self'; form-action 'self'; frame-ancestors 'self'";

    public async Task InvokeAsync(HttpContext http)
    {
        var response = http.Response;
        response.Headers.ContentSecurityPolicy = ContentPolicy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-cache, no-store";

        var reason = await TryNextAsync(http);
        var isRefused = response is { HasStarted: false, StatusCode: >= Status400BadRequest };
        if (isRefused && !http.Request.Path.StartsWithSegments("/_blazor"))
        {
            await ExplainAsync(http, reason ?? UsualReasonFor(response.StatusCode));
        }
    }

    /// <summary>Cookies do not tell one port of a host from another, and a web socket has no anti-forgery token.</summary>
    private static bool IsFromOtherSite(HttpRequest request) =>
        request.Headers.Origin is [var origin] && origin?.Split("://")[^1] != request.Host.Value;

    private static (int Status, Message? Reason) Classify(Exception exception)
    {
        if (exception is BadHttpRequestException { InnerException: JsonException json } unread)
        {
            var reason = new Message(
                "web.bad-body",
                $"The body is not understood at {json.Path}: see /openapi/v1.json"
            );
            return (unread.StatusCode, reason);
        }

        if (exception is BadHttpRequestException bad)
        {
            return (bad.StatusCode, null);
        }

        var trouble = Trouble.Of(exception);
        var status = trouble.Kind switch
        {
            TroubleKind.BadInput => Status400BadRequest,
            TroubleKind.Forbidden => Status403Forbidden,
            TroubleKind.Conflict => Status409Conflict,
            _ => Status503ServiceUnavailable,
        };
        return (status, trouble.Reason);
    }

    private static Message UsualReasonFor(int status) =>
        status switch
        {
            Status401Unauthorized => new Message(
                "web.no-token",
                "Send a valid token as 'Authorization: Bearer TOKEN'."
            ),
            Status403Forbidden => ForbiddenException.Refusal,
            Status404NotFound => new Message("web.not-found", "There is nothing here."),
            Status503ServiceUnavailable => new Message("web.stopping", "The console is stopping."),
            _ => new Message(
                "web.bad-request",
                "The request is not understood. If it came from a page, load that again."
            ),
        };

    private static Task ExplainAsync(HttpContext http, Message reason)
    {
        http.Response.ContentLength = null;
        if (ApiEndpoints.IsFor(http.Request))
        {
            return http.Response.WriteAsJsonAsync(new ErrorJson(reason.English));
        }

        var page = new RazorComponentResult<App>(new { Page = typeof(RefusalPage), Refusal = reason })
        {
            StatusCode = http.Response.StatusCode,
        };
        return page.ExecuteAsync(http);
    }

    /// <returns>Why the request was refused, where an exception said so.</returns>
    private async Task<Message?> TryNextAsync(HttpContext http)
    {
        if (IsFromOtherSite(http.Request))
        {
            http.Response.StatusCode = Status403Forbidden;
            return null;
        }

        try
        {
            await next(http);
            return null;
        }
        catch (Exception e) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            var (status, reason) = Classify(e);
            http.Response.StatusCode = status;
            http.Response.Headers.ContentDisposition = default;

            var level = status < Status500InternalServerError ? LogEventLevel.Debug : LogEventLevel.Error;
            var withStackTrace = e is ExplainedException ? null : e;
            log.Write(level, withStackTrace, "{Path}: {Message}", http.Request.Path.Value, reason?.English);
            return reason;
        }
    }
}
