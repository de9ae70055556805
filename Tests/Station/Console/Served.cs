using System.Net.Http.Json;
using System.Text.Json.Nodes;
using TestStation.Records;
using TestStation.Station.Web;

namespace TestStation.Station.Tests;

/// <summary><c>teststation serve</c> in this process, on a free port of loopback.</summary>
internal sealed class Served : IAsyncDisposable
{
    public const string Password = "correct horse",
        Badge = "OP-1001";

    private readonly CancellationTokenSource stop = new();
    private readonly FirstLine output = new();
    private readonly StringWriter error = new();
    private Task<int> running = null!;

    public string Url { get; private set; } = null!;

    /// <summary>With a program's token, where the database has been staffed.</summary>
    public HttpClient Api { get; } = new();

    /// <param name="staffed">The database to put Olga the operator, Quinn of QA, Eng the engineer and a program in.</param>
    public static async Task<Served> StartAsync(string folder, Database? staffed, params string[] arguments)
    {
        var served = new Served();
        if (staffed is not null)
        {
            Staff.Save(staffed, "Olga", [Role.Operator], null, Badge);
            Staff.Save(staffed, "Quinn", [Role.Qa], Password, null);
            Staff.Save(staffed, "Eng", [Role.Engineer], Password, null);
            served.Api.DefaultRequestHeaders.Authorization = new("Bearer", Staff.IssueToken(staffed, "MES"));
        }
        string[] urls = arguments.Contains("--urls") ? [] : ["--urls", "http://127.0.0.1:0"];
        served.running = Task.Run(() =>
            Cli.RunAsync(
                ["serve", "--data", folder, "--json", .. urls, .. arguments],
                new(TextReader.Null, served.output, TextWriter.Synchronized(served.error)),
                served.stop.Token
            )
        );
        served.Url = JsonNode.Parse(await served.output.Text.Task)!["urls"]?[0]!.ToString()
            ?? throw new InvalidOperationException($"{served.error}");
        served.Api.BaseAddress = new Uri(served.Url);
        return served;
    }

    public async Task<JsonNode> GetAsync(string path) => (await Api.GetFromJsonAsync<JsonNode>(path))!;

    public async Task<(int Status, JsonNode Json)> PostAsync(string path, object body)
    {
        using var response = await Api.PostAsJsonAsync(path, body);
        return ((int)response.StatusCode, (await response.Content.ReadFromJsonAsync<JsonNode>())!);
    }

    /// <returns>Its result.</returns>
    public async Task<JsonNode> TestAsync(object request)
    {
        var (status, started) = await PostAsync("/api/runs", request);
        Assert.That(status, Is.EqualTo(202), $"{started}");
        return await ResultAsync(started);
    }

    public async Task<JsonNode> ResultAsync(JsonNode started)
    {
        JsonNode run = null!;
        await Eventually.TrueAsync(async () =>
            (run = await GetAsync($"/api/runs/{started["runId"]}"))["running"] is null
        );
        return run;
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await running;
        Api.Dispose();
    }

    private sealed class FirstLine : StringWriter
    {
        public TaskCompletionSource<string> Text { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override void WriteLine(string? value) => Text.TrySetResult(value!);
    }
}
