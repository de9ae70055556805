using TestStation.Simulator;
using static Microsoft.Playwright.Assertions;

namespace TestStation.Station.Tests;

/// <summary>Olga at the operator's page, with a keyboard and a scanner.</summary>
public abstract class OperatorFixture : ConsoleFixture
{
    protected const string Lot = "L2412";

    protected const int VisualChecks = 3;

    /// <summary>The visual checks, then the question about defects.</summary>
    protected const int UsualQuestions = VisualChecks + 1;

    /// <summary>Signs in, and scans a lot of 150, whose sample is 32.</summary>
    protected async Task BeginShiftAsync(string language = English, string settings = "", params string[] arguments)
    {
        Database.Lots.Open(new(Lot, 150, "Startek", Simulated: true), Parts.Recipe());
        await ServeAsync(settings, arguments);
        await SignInAsync(Served.Badge, language);
        await Expect(Page.Locator("#scan")).ToBeFocusedAsync();

        // A lot is found in either case.
        await ScanAsync(Lot.ToLowerInvariant());
        await SeeAsync("#progress", "32");
    }

    protected Task ScanAsync(string code) => TypeAsync($"{code}\n");

    /// <summary>For the next simulated module. The focus stays in the list.</summary>
    protected async Task ChooseFaultAsync(Fault fault)
    {
        await TabToAsync("#fault");
        while (await Page.InputValueAsync("#fault") != fault.Name())
        {
            await PressAsync("ArrowDown");
        }
    }

    /// <summary>However a run ends, the power is off and the page is ready for the next scan.</summary>
    protected async Task EndsAsAsync(string verdict, string serial)
    {
        await SeeAsync($"#stage.{verdict} .serial", serial);
        await Expect(Page.Locator("#power.off")).ToBeVisibleAsync();
        await Expect(Page.Locator("#scan")).ToBeFocusedAsync();
    }
}
