using System.Text;
using TestStation.Documents;

namespace TestStation.Station.Web;

/// <summary>The few files that pages load, all from this program.</summary>
internal static class Files
{
    /// <summary>In each address, so that a browser may keep the file until the program changes.</summary>
    public static string Version { get; } =
        $"{typeof(Files).Module.ModuleVersionId.GetHashCode() ^ typeof(Views).Module.ModuleVersionId.GetHashCode():x}";

    public static void Map(IEndpointRouteBuilder app)
    {
        foreach (
            var (name, type) in new[]
            {
                ("blazor.web.js", "text/javascript"),
                ("console.js", "text/javascript"),
                ("console.css", "text/css"),
                ("desk.css", "text/css"),
                ("report.css", "text/css"),
                ("icon.svg", "image/svg+xml"),
            }
        )
        {
            app.MapGet($"/assets/{name}", (HttpResponse response) =>
                {
                    response.Headers.CacheControl = "max-age=31536000, immutable";
                    return TypedResults.Stream(
                        typeof(Files).Assembly.GetManifestResourceStream(name)
                            ?? new MemoryStream(Encoding.UTF8.GetBytes(Views.Style)),
                        $"{type}; charset=utf-8"
                    );
                })
                .AllowAnonymous()
                .ExcludeFromDescription();
        }
    }
}
