using System.Net.Http.Json;
using System.Text.Json.Nodes;
using TestStation.Records;

namespace TestStation.Station.Tests;

/// <summary><c>teststation serve</c> in this process, on a free port of loopback.</summary>
internal sealed class Served : IAsyncDisposable
{
    /// <summary>Quinn's and Eng's.</summary>
    public const string Password = "correct horse";

    /// <summary>Olga's.</summary>
    public const string Badge = "OP-1001";

    private readonly CancellationTokenSource stop = new();
    private readonly FirstLineWriter output = new();
    private readonly StringWriter error = new();
    private Task<int> running = null!;

    public string Url { get; private set; } = null!;

    /// <summary>With a program's token, where the database has been staffed.</summary>
    public HttpClient Api { get; } = new();

    /// <param name="staffed">Where to put Olga the operator, Quinn of QA, Eng the engineer and the program MES.</param>
    public static async Task<Served> StartAsync(string folder, Database? staffed, params string[] arguments)
    {
        var served = new Served();
        if (staffed is not null)
        {
            Staff.Save(staffed, "Olga", [Role.Operator], badge: Badge);
            Staff.Save(staffed, "Quinn", [Role.Qa], Password);
            Staff.Save(staffed, "Eng", [Role.Engineer], Password);
            served.UseToken(Staff.IssueToken(staffed, "MES"));
        }

        await served.ListenAsync(folder, arguments);
        return served;
    }

    public void UseToken(string token) => Api.DefaultRequestHeaders.Authorization = new("Bearer", token);

    public async Task<JsonNode> GetAsync(string path) => (await Api.GetFromJsonAsync<JsonNode>(path))!;

    public async Task<(int Status, JsonNode Json)> PostAsync(string path, object body)
    {
        using var response = await Api.PostAsJsonAsync(path, body);
        var json = await response.Content.ReadFromJsonAsync<JsonNode>();
        return ((int)response.StatusCode, json!);
    }

    /// <summary>Starts a run through the API, and waits for its result.</summary>
    public async Task<JsonNode> TestAsync(object request)
    {
        var (status, started) = await PostAsync("/api/runs", request);
        Assert.That(status, Is.EqualTo(202), $"{started}");
        return await ResultAsync(started);
    }

    /// <param name="started">The API's answer to the start of the run.</param>
    public async Task<JsonNode> ResultAsync(JsonNode started)
    {
        var path = $"/api/runs/{started["runId"]}";
        await Eventually.TrueAsync(async () => (await GetAsync(path))["running"] is null);
        return await GetAsync(path);
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await running;
        Api.Dispose();
    }

    private async Task ListenAsync(string folder, string[] arguments)
    {
        string[] urls = arguments.Contains("--urls") ? [] : ["--urls", "http://127.0.0.1:0"];
        string[] command = ["serve", "--data", folder, "--json", .. urls, .. arguments];
        running = Task.Run(() =>
            Cli.RunAsync(command, new(TextReader.Null, output, TextWriter.Synchronized(error)), stop.Token)
        );

        var announcement = JsonNode.Parse(await output.FirstLine)!;
        if (announcement["urls"] is not { } addresses)
        {
            throw new InvalidOperationException($"{error}");
        }

        Url = $"{addresses[0]}";
        Api.BaseAddress = new Uri(Url);
    }

    private sealed class FirstLineWriter : StringWriter
    {
        private readonly TaskCompletionSource<string> line = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task<string> FirstLine => line.Task;

        public override void WriteLine(string? value) => line.TrySetResult(value!);
    }
}
