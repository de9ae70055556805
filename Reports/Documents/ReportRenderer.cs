using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace TestStation.Documents;

/// <summary>Renders a component to text, with no server.</summary>
internal static class ReportRenderer
{
    // The default encoder writes all that is not ASCII as numbers, which nobody could read or search for in the file.
    private static readonly IServiceProvider Services = new ServiceCollection()
        .AddSingleton(HtmlEncoder.Create(UnicodeRanges.All))
        .BuildServiceProvider();

    /// <remarks>
    /// Each call has a renderer of its own, whose idle dispatcher runs the work at once on the caller's thread. No
    /// report awaits anything, so this blocks nothing, even inside one of the console's circuits.
    /// </remarks>
    public static string Render<TComponent>(Language language, params (string Name, object? Value)[] parameters)
        where TComponent : IComponent
    {
        var root = InLanguage(language, Component<TComponent>(parameters));
        using var renderer = new HtmlRenderer(Services, NullLoggerFactory.Instance);
        return renderer.Dispatcher.InvokeAsync(() => RenderAsync(renderer, root)).GetAwaiter().GetResult();
    }

    private static async Task<string> RenderAsync(HtmlRenderer renderer, ParameterView root)
    {
        // A decimal comma would break every drawing. The caller's culture returns when this method does.
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var output = await renderer.RenderComponentAsync<CascadingValue<Language>>(root);
        return output.ToHtmlString();
    }

    private static ParameterView InLanguage(Language language, RenderFragment content) =>
        ParameterView.FromDictionary(
            new Dictionary<string, object?>
            {
                [nameof(CascadingValue<>.Value)] = language,
                [nameof(CascadingValue<>.IsFixed)] = true,
                [nameof(CascadingValue<>.ChildContent)] = content,
            }
        );

    private static RenderFragment Component<TComponent>((string Name, object? Value)[] parameters)
        where TComponent : IComponent =>
        builder =>
        {
            builder.OpenComponent<TComponent>(0);
            foreach (var (name, value) in parameters)
            {
                builder.AddComponentParameter(1, name, value);
            }

            builder.CloseComponent();
        };
}
