using System.Text.RegularExpressions;
using Microsoft.Playwright;
using TestStation.Records;
using static Microsoft.Playwright.Assertions;

namespace TestStation.Station.Tests;

/// <summary>A console, and a browser for it. With a folder in the variable SCREENSHOTS, each page that is looked at is also tried at the larger size, and saved there.</summary>
public abstract partial class ConsoleFixture
{
    private readonly List<string> troubles = [];
    private IPlaywright playwright = null!;
    private IBrowser browser = null!;

    private protected Scratch Data { get; private set; } = null!;

    private protected Served Console { get; set; } = null!;

    protected Database Database { get; private set; } = null!;

    protected IPage Page { get; set; } = null!;

    [OneTimeSetUp]
    public async Task OpenBrowser()
    {
        playwright = await Playwright.CreateAsync();
        browser = await Chromium.LaunchAsync(playwright);
        SetDefaultExpectTimeout(30_000);
    }

    [OneTimeTearDown]
    public async Task CloseBrowser()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }

    [SetUp]
    public void MakeFolder()
    {
        Data = new Scratch();
        Database = new Database(Data.Root, "line-1", TimeProvider.System);
        troubles.Clear();
    }

    [TearDown]
    public async Task StopConsole()
    {
        await Task.WhenAll(browser.Contexts.Select(context => context.CloseAsync()).ToList());
        await Console.DisposeAsync();
        Database.Dispose();
        troubles.AddRange(
            Directory
                .GetFiles(Data["logs"])
                .SelectMany(File.ReadLines)
                .Where(line => line.Contains("Exception", StringComparison.Ordinal))
        );
        Data.Dispose();
        Assert.That(troubles, Is.Empty);
    }

    /// <param name="settings">More keys for the settings.</param>
    protected async Task ServeAsync(string settings = "", params string[] arguments) =>
        Console = await Served.StartAsync(
            Data.Root,
            Database,
            [
                "--config",
                Data.Write("settings.json", $$"""{ "station": "line-1", {{settings}} }"""),
                .. arguments is [] ? ["--simulate", "--no-history"] : arguments,
            ]
        );

    /// <summary>In a browser profile of its own.</summary>
    protected async Task<IPage> VisitAsync(string language = "en")
    {
        var context = await browser.NewContextAsync(
            new()
            {
                BaseURL = Console.Url,
                ViewportSize = new() { Width = 1366, Height = 768 },
                IgnoreHTTPSErrors = true,
            }
        );
        var own = Console.Url;
        context.Request += (_, request) =>
            Note(
                request.Url.StartsWith(own, StringComparison.Ordinal)
                    || request.Url.StartsWith("data:", StringComparison.Ordinal),
                request.Url
            );
        context.WebError += (_, error) => Note(false, error.Error);
        context.Dialog += (_, dialog) => Note(false, $"a script ran: {dialog.Message}");
        await context.AddInitScriptAsync(
            "window.tones = []; { const start = OscillatorNode.prototype.start; OscillatorNode.prototype.start = function (at) { tones.push(this.frequency.value); start.call(this, at); }; }"
        );
        await (Page = await context.NewPageAsync()).GotoAsync($"/language/{language}");
        return Page;
    }

    /// <param name="who">A badge, or the name of someone with a password.</param>
    protected async Task<IPage> SignInAsync(string who, string language = "en")
    {
        await VisitAsync(language);
        if (who == Served.Badge)
        {
            await Expect(Page.Locator("#badge")).ToBeFocusedAsync();
        }
        else
        {
            await Page.FocusAsync("[name=name]");
        }
        await TypeAsync(who == Served.Badge ? $"{who}\n" : $"{who}\t{Served.Password}\n");
        await Expect(Page.Locator("#who")).ToBeVisibleAsync();
        return Page;
    }

    /// <summary>As a scanner or a keyboard does: into whatever has the focus.</summary>
    protected async Task TypeAsync(string keys)
    {
        foreach (var piece in Endings().Split(keys).Where(piece => piece.Length > 0))
        {
            await (
                piece is "\n" or "\t"
                    ? Page.Keyboard.PressAsync(piece == "\n" ? "Enter" : "Tab")
                    : Page.Keyboard.TypeAsync(piece)
            );
        }
    }

    protected async Task AnswerAsync(string key = "F2")
    {
        var asked = await Page.Locator("[data-question]").GetAttributeAsync("data-question");
        await (key is ['F', ..] ? Page.Keyboard.PressAsync(key) : TypeAsync(key));
        await Expect(Page.Locator($"[data-question='{asked}']")).ToHaveCountAsync(0);
    }

    protected async Task TabToAsync(string selector)
    {
        await Expect(Page.Locator(selector)).ToBeVisibleAsync();
        for (
            var presses = 0;
            !await Page.Locator(selector).EvaluateAsync<bool>("element => element === document.activeElement");
            presses++
        )
        {
            Assert.That(presses, Is.LessThan(80), $"Tab never reaches {selector}");
            await Page.Keyboard.PressAsync("Tab");
        }
    }

    protected Task SeeAsync(string selector, string text) => Expect(Page.Locator(selector)).ToContainTextAsync(text);

    /// <summary>Nothing may be cut off; axe must find nothing; and a Chinese page must have no English sentence.</summary>
    protected async Task LookAsync(string name)
    {
        await Expect(Page.Locator("h1").First).ToBeAttachedAsync();
        var language = await Page.GetAttributeAsync("html", "lang");
        var folder = Environment.GetEnvironmentVariable("SCREENSHOTS");
        foreach (var (width, height) in new[] { (1920, 1080), (1366, 768) }.Skip(folder is null ? 1 : 0))
        {
            await Page.SetViewportSizeAsync(width, height);
            if (folder is not null)
            {
                await Page.ScreenshotAsync(
                    new()
                    {
                        Path = Path.Combine(folder, $"{name}-{language}-{width}.png"),
                        FullPage = name.EndsWith("report", StringComparison.Ordinal),
                    }
                );
            }
            Note(
                await Page.EvaluateAsync<bool>(
                    """
                    document.documentElement.scrollWidth <= innerWidth
                    && [...document.querySelectorAll('body:has(.nest), #stage, .outcome')].every(box => box.scrollHeight <= box.clientHeight + 1 && box.scrollWidth <= box.clientWidth + 1)
                    """
                ),
                $"{name} overflows at {width} in {language}"
            );
        }
        Array.ForEach(await Chromium.AxeViolationsAsync(Page), violation => Note(false, $"{name}: {violation}"));
        var text = await Page.EvaluateAsync<string>(
            """
            () => { const copy = document.body.cloneNode(true); copy.querySelectorAll('[lang=en], .key, q, pre, #traceability, #calibrations td:last-child, #trail td:is(:nth-child(2), :nth-child(n+5))').forEach(own => own.remove());
              const walker = document.createTreeWalker(copy, NodeFilter.SHOW_TEXT), texts = []; while (walker.nextNode()) texts.push(walker.currentNode.data); return texts.join('\n'); }
            """
        );
        var english = language == "en" ? [] : text.Split('\n').Where(line => Words().IsMatch(line)).Distinct().ToList();
        Note(english.Count == 0, $"{name} has English: {string.Join(" | ", english.Select(line => line.Trim()))}");
    }

    private void Note(bool holds, string trouble)
    {
        lock (troubles)
        {
            troubles.AddRange(holds ? [] : [trouble]);
        }
    }

    [GeneratedRegex("([\n\t])")]
    private static partial Regex Endings();

    /// <summary>Any word of three letters that is not a name, a unit or part of a path.</summary>
    [GeneratedRegex(
        @"(?<![\w/.-])(?!Olga|Quinn|Eng\b|Semu|Mura|Excel|Cpk|Ppk|Esc|Enter|Linux|Keithley|Startek|Kadi|teststation|gamut)[A-Za-z][a-z]{2,}(?![\w/-])"
    )]
    private static partial Regex Words();
}
