using System.Text.Json.Nodes;

namespace TestStation.Station.Tests;

/// <summary>The console as a factory's systems use it.</summary>
public class ApiTests : ConsoleFixture
{
    /// <summary>Its slash must survive being part of an address.</summary>
    private const string Lot = "A/1";

    [Test]
    public async Task Without_a_token_only_the_health_and_the_description_can_be_read()
    {
        await ServeAsync();
        using var stranger = new HttpClient { BaseAddress = new Uri(Console.Url) };
        var statusByPath = new Dictionary<string, int>
        {
            ["/health"] = 200,
            ["/api/runs"] = 401,
            ["/api/lots"] = 401,
            ["/API/nothing"] = 401,
            ["/openapi/v1.json"] = 200,
        };

        foreach (var (path, status) in statusByPath)
        {
            using var response = await stranger.GetAsync(path);
            Assert.That((int)response.StatusCode, Is.EqualTo(status), path);
        }
    }

    [Test]
    public async Task A_factory_system_opens_a_lot_starts_runs_and_reads_results()
    {
        await ServeAsync();

        await OpenTheLotAsync();
        var run = await TestOneModuleAtATimeAsync();
        await TheDescriptionIsTrueAsync(run);
        await BadRequestsAreRefusedInWordsAsync();
        await StopARetestAsync();
    }

    [Test]
    public async Task A_module_is_found_by_any_spelling_and_a_simulated_one_is_not_the_real_one()
    {
        StoreRun(new("SN/1"), Results.Major, Parts.With("serial: '.+'"));
        await ServeAsync();

        var simulated = await Console.GetAsync("/api/units/sn%2F1");
        var real = await Console.GetAsync("/api/units/SN%2F1?simulated=false");

        Assert.That($"{simulated["status"]}", Is.EqualTo("fail"));
        Assert.That($"{real["status"]}", Is.EqualTo("untested"));
    }

    [Test]
    public async Task A_supplier_whose_name_is_near_another_is_pointed_out()
    {
        Database.Lots.Open(new("L1", 8, "Acme", Simulated: true), Parts.Recipe());
        await ServeAsync();

        Assert.That(await NotesOnOpeningAsync("L2", "acme"), Is.Empty);
        Assert.That(await NotesOnOpeningAsync("L3", "Acme Ltd"), Has.One.Contains("Is it Acme?"));
    }

    private static IEnumerable<string> KeysOf(JsonNode? json) => json!.AsObject().Select(field => field.Key);

    private async Task<List<string>> NotesOnOpeningAsync(string lot, string supplier)
    {
        var request = new
        {
            lot,
            part = Parts.Small,
            size = 8,
            supplier,
        };
        var (_, opened) = await Console.PostAsync("/api/lots", request);
        return [.. opened["notes"]!.AsArray().Select(note => $"{note}")];
    }

    private async Task OpenTheLotAsync()
    {
        var request = new
        {
            lot = Lot,
            part = Parts.Small,
            size = 150,
        };
        var (status, lot) = await Console.PostAsync("/api/lots", request);

        Assert.That(status, Is.EqualTo(201));
        Assert.That(lot["draw"]!.AsArray(), Has.Count.EqualTo(32));
    }

    private async Task<JsonNode> TestOneModuleAtATimeAsync()
    {
        var first = await Console.PostAsync("/api/runs", new { serial = "SN1", lot = Lot });
        var second = await Console.PostAsync("/api/runs", new { serial = "SN2", lot = Lot });
        Assert.That(second.Status, Is.EqualTo(409));

        var run = await Console.ResultAsync(first.Json);
        var lot = await Console.GetAsync("/api/lots/A%2F1");
        Assert.That($"{run["verdict"]}", Is.EqualTo("pass"));
        Assert.That($"{run["operator"]}", Is.EqualTo("MES"));
        Assert.That($"{lot["units"]}", Is.EqualTo("1"));
        return run;
    }

    private async Task TheDescriptionIsTrueAsync(JsonNode run)
    {
        string[] paths =
        [
            "/api/lots",
            "/api/lots/{lot}",
            "/api/runs",
            "/api/runs/{runId}",
            "/api/runs/{runId}/stop",
            "/api/station",
            "/api/units/{serial}",
        ];
        var description = await Console.GetAsync("/openapi/v1.json");
        var runSchema = description["components"]!["schemas"]!["Run"]!;

        Assert.That(KeysOf(description["paths"]), Is.EquivalentTo(paths));
        Assert.That(KeysOf(runSchema["properties"]), Is.EquivalentTo(KeysOf(run)));
    }

    private async Task BadRequestsAreRefusedInWordsAsync()
    {
        await AssertRunIsRefusedAsync(new { serial = "SN1", lot = Lot }, 409, "tested already");
        await AssertRunIsRefusedAsync(new { serial = "SN 1", lot = Lot }, 400, "not a serial");
        await AssertRunIsRefusedAsync(new { serial = "SN2", lott = Lot }, 400, "$.lott");
        await AssertRunIsRefusedAsync(new { serial = "SN2", part = Data["settings.json"] }, 400, "unknown part");
        await AssertRunIsRefusedAsync(new { lot = Lot }, 400, "not understood");
    }

    private async Task AssertRunIsRefusedAsync(object request, int status, string why)
    {
        var answer = await Console.PostAsync("/api/runs", request);
        Assert.That(answer.Status, Is.EqualTo(status), why);
        Assert.That($"{answer.Json["error"]}", Does.Contain(why));
    }

    private async Task StopARetestAsync()
    {
        var request = new
        {
            serial = "SN1",
            lot = Lot,
            retest = true,
        };
        var (_, started) = await Console.PostAsync("/api/runs", request);
        await Console.PostAsync($"/api/runs/{started["runId"]}/stop", new { });
        await Console.ResultAsync(started);

        var listing = await Console.GetAsync("/api/runs?serial=SN1");
        var verdicts = listing["runs"]!.AsArray().Select(run => $"{run!["verdict"]}");
        Assert.That(verdicts, Is.EqualTo(new[] { "aborted", "pass" }));
    }
}
