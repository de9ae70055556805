using System.Security.Claims;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Diagnostics;
using Serilog;
using TestStation.Documents;

namespace TestStation.Station.Web;

/// <summary>Puts the web server together. It reads nothing but the station's settings: no variable or stray file can open it to the network.</summary>
internal static class ConsoleHost
{
    public static WebApplication Build(Backend backend, IReadOnlyList<BindingAddress> addresses)
    {
        var (site, settings) = (backend.Site, backend.Site.Settings.Console);
        var builder = WebApplication.CreateEmptyBuilder(
            new()
            {
                ApplicationName = typeof(ConsoleHost).Assembly.GetName().Name,
                ContentRootPath = AppContext.BaseDirectory,
                EnvironmentName = Environments.Production,
            }
        );
        var certificate = addresses.Any(address => address.Scheme == "https") ? CertificateOf(settings) : null;
        builder
            .WebHost.UseKestrelCore()
            .UseKestrelHttpsConfiguration()
            .UseUrls([.. addresses.Select(address => $"{address}")])
            .ConfigureKestrel(kestrel =>
            {
                (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, 4 << 20);
                kestrel.ConfigureHttpsDefaults(https => https.ServerCertificate = certificate);
            });
        builder.Logging.AddSerilog(site.Log);
        var services = builder
            .Services.AddSingleton(backend)
            .AddRouting()
            .AddWindowsService()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));
        services.AddHostFiltering(filter =>
            filter.AllowedHosts = [
                "localhost",
                "127.0.0.1",
                "[::1]",
                .. settings.Hosts,
                .. addresses
                    .Select(address => address.Host)
                    .Where(host => host is not ("*" or "+" or "0.0.0.0" or "[::]")),
            ]
        );

        // Browsers keep cookies by host alone, and two consoles may share one.
        var cookie = $"teststation-{Credentials.HashOfCode(site.DataFolder + backend.Records.Path)[..8]}";
        services.AddDataProtection().SetApplicationName(cookie).PersistKeysToFileSystem(KeyFolder(site));
        services.AddAntiforgery(forgery =>
            (forgery.Cookie.Name, forgery.Cookie.SecurePolicy) = (cookie + "-form", CookieSecurePolicy.SameAsRequest)
        );
        services.AddAuthentication().AddCookie(options => SetUp(options, cookie, backend));
        services
            .AddAuthorizationBuilder()
            .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build());
        // A page that has lost its link soon counts as closed; it loads itself afresh when the link is back.
        services
            .AddRazorComponents()
            .AddInteractiveServerComponents(circuits =>
                circuits.DisconnectedCircuitRetentionPeriod = TimeSpan.FromSeconds(1)
            )
            .AddHubOptions(hub => hub.KeepAliveInterval = TimeSpan.FromSeconds(2));
        Api.AddTo(services);

        var app = builder.Build();
        app.UseHostFiltering();
        app.Use((http, next) => Refusals.GuardAsync(http, next, site));
        app.UseRouting().UseAuthentication();
        app.Use(
            (http, next) =>
            {
                if (http.Request.Path.StartsWithSegments("/api"))
                {
                    return Api.AdmitAsync(http, next, backend);
                }
                // As a claim, the language reaches a live page along with its user.
                http.User.AddIdentity(
                    new([
                        new(
                            SignInEndpoints.LanguageKey,
                            (Language.Find(http.Request.Cookies[SignInEndpoints.LanguageKey]) ?? site.Language).Code
                        ),
                    ])
                );
                return next(http);
            }
        );
        app.UseAuthorization().UseAntiforgery();
        app.MapMethods("/health", ["GET", "HEAD"], () =>
                app.Lifetime.ApplicationStopping.IsCancellationRequested
                    ? Results.StatusCode(503)
                    : Results.Ok(new { status = "ok" })
            )
            .AllowAnonymous()
            .ExcludeFromDescription();
        Files.Map(app);
        SignInEndpoints.Map(app, backend);
        DocumentEndpoints.Map(app, backend);
        Api.Map(app, backend);
        app.MapRazorComponents<App>()
            .AddInteractiveServerRenderMode(mode => mode.ContentSecurityFrameAncestorsPolicy = "'self'");
        return app;
    }

    public static Language LanguageOf(ClaimsPrincipal user) =>
        Language.Find(user.FindFirstValue(SignInEndpoints.LanguageKey)) ?? Language.English;

    private static void SetUp(CookieAuthenticationOptions options, string name, Backend backend)
    {
        (options.Cookie.Name, options.Cookie.SameSite, options.ExpireTimeSpan) = (
            name,
            SameSiteMode.Strict,
            TimeSpan.FromHours(13)
        );
        options.Events.OnValidatePrincipal = context =>
        {
            context.Principal = backend.Gate.Stands(context.Principal!) ? context.Principal : null;
            return Task.CompletedTask;
        };
        options.Events.OnRedirectToLogin = context =>
            TypedResults.Redirect("/sign-in").ExecuteAsync(context.HttpContext);
        options.Events.OnRedirectToAccessDenied = context =>
            TypedResults.StatusCode(403).ExecuteAsync(context.HttpContext);
    }

    /// <summary>Whoever reads these keys can forge a sign-in.</summary>
    private static DirectoryInfo KeyFolder(Site site) =>
        Path.Combine(site.DataFolder, "keys") is var path && OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(path)
            : Directory.CreateDirectory(
                path,
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
            );

    private static X509Certificate2 CertificateOf(ConsoleSettings settings)
    {
        var file = settings.Certificate
            ?? throw new InputException("An https address needs console.certificate in the settings");
        try
        {
            if (settings.CertificateKey is not { } key)
            {
                return X509CertificateLoader.LoadPkcs12(
                    UserFile.ReadBytes(file, 1 << 20),
                    settings.CertificatePassword
                );
            }
            using var pem = settings.CertificatePassword is { } password
                ? X509Certificate2.CreateFromEncryptedPemFile(file, password, key)
                : X509Certificate2.CreateFromPemFile(file, key);
            // Windows cannot serve with a key that was only read from PEM.
            return X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null);
        }
        catch (Exception e) when (e is CryptographicException or IOException or ArgumentException)
        {
            throw new InputException($"{file}: this certificate cannot be used: {e.Message}");
        }
    }
}
