using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace TestStation.Station.Tests;

/// <summary>
/// What is asked of every page: nothing is cut off, axe finds nothing, and a Chinese page has no English. With a folder
/// in the variable SCREENSHOTS, the page is also tried on the larger screen, and its pictures are saved there.
/// </summary>
internal sealed partial class PageInspection(IPage page, string name)
{
    public static readonly ViewportSize SmallScreen = new() { Width = 1366, Height = 768 };

    private static readonly ViewportSize LargeScreen = new() { Width = 1920, Height = 1080 };

    /// <summary>No page scrolls sideways, and the operator's does not scroll at all. One pixel is rounding.</summary>
    private const string FitsTheScreen = """
        () => {
          const fits = box => box.scrollHeight <= box.clientHeight + 1 && box.scrollWidth <= box.clientWidth + 1;
          const fixedBoxes = [...document.querySelectorAll('body:has(.nest), #stage, .outcome')];
          return document.documentElement.scrollWidth <= innerWidth && fixedBoxes.every(fits);
        }
        """;

    /// <summary>Keys, devices' names and people's own words, which are never translated.</summary>
    private const string VerbatimElements =
        "[lang=en], .key, q, pre, #traceability, #calibrations td:last-child, "
        + "#trail td:is(:nth-child(2), :nth-child(n+5))";

    private const string ReadTextWithout = """
        selector => {
          const copy = document.body.cloneNode(true);
          copy.querySelectorAll(selector).forEach(element => element.remove());
          const walker = document.createTreeWalker(copy, NodeFilter.SHOW_TEXT);
          const texts = [];
          while (walker.nextNode()) {
            texts.push(walker.currentNode.data);
          }
          return texts.join('\n');
        }
        """;

    private readonly string? screenshotFolder = Environment.GetEnvironmentVariable("SCREENSHOTS");
    private readonly List<string> troubles = [];

    /// <summary>The small one comes last, since the test goes on with it.</summary>
    private ViewportSize[] Screens => screenshotFolder is null ? [SmallScreen] : [LargeScreen, SmallScreen];

    /// <returns>What is wrong with the page.</returns>
    public async Task<IReadOnlyList<string>> RunAsync()
    {
        var language = await page.GetAttributeAsync("html", "lang");
        foreach (var screen in Screens)
        {
            await CheckLayoutAsync(screen, language);
        }

        var violations = await Chromium.AxeViolationsAsync(page);
        troubles.AddRange(violations.Select(violation => $"{name}: {violation}"));

        if (language != "en")
        {
            await CheckTranslationAsync();
        }

        return troubles;
    }

    /// <summary>Any word of three letters that is not a name, a unit, or part of a path, an address or a command.</summary>
    [GeneratedRegex(
        @"(?<![\w/.-])(?<!teststation [a-z ]*)"
            + @"(?!Olga|Quinn|Eng\b|Semu|Mura|Excel|Cpk|Ppk|Esc|Enter|Linux|Keithley|Startek|Kadi|teststation|gamut)"
            + @"[A-Za-z][a-z]{2,}(?![\w/-]|://)"
    )]
    private static partial Regex EnglishWord();

    private async Task CheckLayoutAsync(ViewportSize screen, string? language)
    {
        await page.SetViewportSizeAsync(screen.Width, screen.Height);
        if (screenshotFolder is not null)
        {
            var file = Path.Combine(screenshotFolder, $"{name}-{language}-{screen.Width}.png");
            var isReport = name.EndsWith("report", StringComparison.Ordinal);
            await page.ScreenshotAsync(new() { Path = file, FullPage = isReport });
        }

        if (!await page.EvaluateAsync<bool>(FitsTheScreen))
        {
            troubles.Add($"{name} overflows at {screen.Width} in {language}");
        }
    }

    private async Task CheckTranslationAsync()
    {
        var text = await page.EvaluateAsync<string>(ReadTextWithout, VerbatimElements);
        var lines = text.Split('\n', StringSplitOptions.TrimEntries);
        var english = lines.Where(line => EnglishWord().IsMatch(line)).Distinct().ToList();
        if (english.Count > 0)
        {
            troubles.Add($"{name} has English: {string.Join(" | ", english)}");
        }
    }
}
