using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace TestStation.Station.Web;

/// <summary>For a factory's systems. Only a token is taken, never a cookie, so no web page can call it in a person's name.</summary>
internal static class ApiEndpoints
{
    public const int PageSize = 100;

    private const string Prefix = "/api";
    private const string SecurityScheme = "token";

    public static bool IsFor(HttpRequest request) => request.Path.StartsWithSegments(Prefix);

    /// <summary>Routing unescapes all of a name but its slashes.</summary>
    public static string WithSlashes(string name) => name.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

    public static void AddServices(IServiceCollection services)
    {
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(json => ReadStrictly(json.SerializerOptions));
        services.AddOpenApi(Describe);
    }

    /// <summary>Lets a request through only with a program's token, and makes that program its user.</summary>
    public static Task AdmitAsync(HttpContext http, RequestDelegate next)
    {
        var signIn = http.RequestServices.GetRequiredService<SignIn>();
        if (BearerTokenOf(http.Request) is { } token && signIn.ByToken(token) is { } program)
        {
            http.User = Sessions.Begin(program);
            return next(http);
        }

        http.Response.StatusCode = Status401Unauthorized;
        http.Response.Headers.WWWAuthenticate = "Bearer";
        return Task.CompletedTask;
    }

    public static void Map(IEndpointRouteBuilder app)
    {
        app.MapOpenApi().AllowAnonymous();
        var api = app.MapGroup(Prefix).WithTags("TestStation");
        foreach (var status in new[] { Status400BadRequest, Status401Unauthorized, Status503ServiceUnavailable })
        {
            api.WithMetadata(new ProducesResponseTypeMetadata(status, typeof(ErrorJson), ["application/json"]));
        }

        LotEndpoints.Map(api);
        RunEndpoints.Map(api);
        UnitEndpoints.Map(api);
        api.MapGet("/station", GetStation)
            .WithName("getStation")
            .WithSummary("What the station is doing. A module may be moved only while power is off.");
    }

    private static StationJson GetStation(RunningStation station, CentralLink link)
    {
        var state = station.Nest?.State ?? new NestState();
        return new StationJson(
            station.Name,
            station.IsSimulated,
            state.Activity,
            state.Power,
            state.RunUnderWay,
            state.Prompt?.Text.English,
            link.IsInUse ? link.Backlog.Runs : null
        );
    }

    private static string? BearerTokenOf(HttpRequest request)
    {
        var words = request.Headers.Authorization.ToString().Split(' ', 2);
        var isBearer = words.Length == 2 && words[0].Equals("Bearer", StringComparison.OrdinalIgnoreCase);
        return isBearer ? words[1].Trim() : null;
    }

    private static void ReadStrictly(JsonSerializerOptions options)
    {
        options.RespectNullableAnnotations = true;
        options.RespectRequiredConstructorParameters = true;
        options.NumberHandling = JsonNumberHandling.Strict;

        // A misspelt "lot" must not test a module outside its lot.
        options.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        foreach (var converter in JsonOutput.Options.Converters)
        {
            options.Converters.Add(converter);
        }
    }

    private static void Describe(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = type =>
            OpenApiOptions.CreateDefaultSchemaReferenceId(type)?.Replace("Json", "");
        options.AddDocumentTransformer(
            (document, _, _) =>
            {
                var bearer = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" };
                document.Info.Title = "TestStation";
                document.AddComponent<IOpenApiSecurityScheme>(SecurityScheme, bearer);
                document.Security = [new() { [new OpenApiSecuritySchemeReference(SecurityScheme, document)] = [] }];
                return Task.CompletedTask;
            }
        );
    }
}
