using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using TestStation.Records;
using TestStation.Station.Web;
using static Microsoft.Playwright.Assertions;

namespace TestStation.Station.Tests;

public class AccessTests : ConsoleFixture
{
    private static readonly Dictionary<string, string[]> Pages = new()
    {
        [Served.Badge] = ["/test"],
        ["Quinn"] =
        [
            "/review",
            $"/review/{Guid.Empty}",
            "/lots",
            "/lots/show?name=L1",
            "/runs",
            "/trends",
            "/reports/lot?name=L1",
            "/export/xlsx",
            "/trail",
            "/line",
        ],
        ["Eng"] = ["/bench", "/recipes", "/people", "/trail", "/line"],
    };

    private async Task<int> StatusAsync(string path) =>
        (await Page.APIRequest.GetAsync(path, new() { MaxRedirects = 0 })).Status;

    private async Task<int> PostAsync(string path, bool withToken, params (string Name, string Value)[] fields)
    {
        var form = Page.APIRequest.CreateFormData();
        foreach (
            var (name, value) in withToken
                ? fields.Append(
                    (
                        "__RequestVerificationToken",
                        await Page.Locator("[name=__RequestVerificationToken]").First.InputValueAsync()
                    )
                )
                : fields
        )
        {
            form.Set(name, value);
        }
        return (await Page.APIRequest.PostAsync(path, new() { Form = form, MaxRedirects = 0 })).Status;
    }

    [Test]
    public async Task Each_role_is_refused_what_is_not_its_own()
    {
        Database.Lots.Open(new("L1", 8), Parts.Recipe());
        await ServeAsync();
        foreach (var who in Pages.Keys.Append(null))
        {
            await (who is null ? VisitAsync() : SignInAsync(who));
            foreach (var path in Pages.Values.SelectMany(paths => paths).Distinct())
            {
                Assert.That(
                    await StatusAsync(path),
                    Is.EqualTo(
                        who is null ? 302
                        : Pages[who].Contains(path) ? 200
                        : 403
                    ),
                    $"{who} at {path}"
                );
            }
            Assert.That(await StatusAsync("/api/runs"), Is.EqualTo(401), "a cookie is no token");
        }
        await SignInAsync(Served.Badge);
        await Page.GotoAsync("/people");
        await SeeAsync(".alert", "Your role does not allow this.");
        await LookAsync("refused");
        await Page.EvaluateAsync("document.querySelector('main').append(document.createElement('input'))");
        Assert.That(
            await Chromium.AxeViolationsAsync(Page),
            Has.One.StartsWith("label"),
            "axe does find a fault that is put there"
        );
    }

    [Test]
    public async Task A_badge_makes_nobody_more_than_an_operator()
    {
        await ServeAsync();
        Staff.Save(Database, "Olga", [Role.Operator, Role.Qa], Served.Password, null);
        await SignInAsync(Served.Badge);
        Assert.That(await StatusAsync("/review"), Is.EqualTo(403));
        await VisitAsync();
        Assert.That(
            await PostAsync("/session", true, ("badge", Console.Api.DefaultRequestHeaders.Authorization!.Parameter!)),
            Is.EqualTo(400)
        );
        Console.Api.DefaultRequestHeaders.Authorization = new("Bearer", Served.Badge);
        Assert.That((await Console.Api.GetAsync("/api/runs")).StatusCode, Is.EqualTo(HttpStatusCode.Unauthorized));
    }

    [Test]
    public async Task A_page_left_open_can_do_nothing_once_its_user_is_disabled()
    {
        await ServeAsync();
        await SignInAsync("Quinn");
        await Page.GotoAsync("/lots");
        await TabToAsync("[name=lot]");
        Staff.Disable(Database, "Quinn");
        await TypeAsync("L1\t8\n");
        await SeeAsync("h1", "Sign in");
        Assert.That(Database.Lots.List(), Is.Empty);
    }

    [Test]
    public async Task Sign_in_is_guarded_against_guessing_and_forgery()
    {
        await ServeAsync();
        await VisitAsync();
        Assert.That(
            await PostAsync("/session", false, ("name", "Quinn"), ("password", Served.Password)),
            Is.EqualTo(400)
        );
        Assert.That(
            await PostAsync(
                "/session/first",
                true,
                ("name", "Mallory"),
                ("password", Served.Password),
                ("again", Served.Password)
            ),
            Is.EqualTo(400)
        );
        List<int> statuses = [];
        foreach (var password in "a b c d e".Split(' ').Append(Served.Password))
        {
            statuses.Add(await PostAsync("/session", true, ("name", "Quinn"), ("password", password)));
        }
        Assert.That(statuses, Is.EqualTo(new[] { 400, 400, 400, 400, 400, 429 }));
        Assert.That(
            await PostAsync("/session", true, ("badge", Served.Badge)),
            Is.EqualTo(302),
            "the line goes on meanwhile"
        );
        Assert.That(
            Database.Accounts.List().Select(account => account.Name),
            Is.EqualTo(new[] { "Eng", "MES", "Olga", "Quinn" })
        );
        Assert.That(
            Convert.FromBase64String(Database.Accounts.Find("quinn")!.PasswordHash!)[0],
            Is.EqualTo(1),
            "ASP.NET Core Identity's third format"
        );

        foreach (
            var (header, value, status) in new[]
            {
                ("Host", "elsewhere.example", 400),
                ("Origin", "http://127.0.0.1:1", 403),
            }
        )
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, "/health") { Headers = { { header, value } } };
            Assert.That((int)(await Console.Api.SendAsync(request)).StatusCode, Is.EqualTo(status), header);
        }
    }

    [Test]
    public async Task A_person_changes_their_password_over_https()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.Now.AddDays(-1),
            DateTimeOffset.Now.AddDays(1)
        );
        Data.Write("station.crt", certificate.ExportCertificatePem());
        Data.Write("station.key", key.ExportPkcs8PrivateKeyPem());
        await ServeAsync(
            """ "console": { "certificate": "station.crt", "certificateKey": "station.key" } """,
            "--urls",
            "https://127.0.0.1:0"
        );
        await SignInAsync("Quinn");
        await SeeAsync("main", "Nothing awaits review.");
        Assert.That(
            (await Page.Context.CookiesAsync())
                .Where(cookie => cookie.Name != LanguageChoice.Key)
                .Select(cookie => cookie.Secure && cookie.HttpOnly),
            Is.Not.Empty.And.All.True
        );
        await Page.ClickAsync("#who");
        await Expect(Page.Locator("[name=current]")).ToBeFocusedAsync();
        await LookAsync("password");
        await TypeAsync($"{Served.Password}\tanother long one\tanother long one\n");
        await SeeAsync("main", "Nothing awaits review.");
        Assert.That(Secrets.Verify(Database.Accounts.Find("Quinn"), "another long one"), Is.True);
    }

    [Test]
    public async Task A_factory_system_opens_a_lot_starts_runs_and_reads_results()
    {
        await ServeAsync();
        using var stranger = new HttpClient { BaseAddress = new Uri(Console.Url) };
        foreach (
            var (path, status) in new[]
            {
                ("/health", 200),
                ("/api/runs", 401),
                ("/api/lots", 401),
                ("/API/nothing", 401),
                ("/openapi/v1.json", 200),
            }
        )
        {
            Assert.That((int)(await stranger.GetAsync(path)).StatusCode, Is.EqualTo(status), path);
        }
        var description = await Console.GetAsync("/openapi/v1.json");
        Assert.That(
            description["paths"]!.AsObject().Select(path => path.Key),
            Is.EquivalentTo(
                "lots lots/{lot} runs runs/{runId} runs/{runId}/stop station".Split(' ').Select(path => $"/api/{path}")
            )
        );

        var (created, lot) = await Console.PostAsync(
            "/api/lots",
            new
            {
                lot = "A/1",
                part = Parts.Small,
                size = 150,
            }
        );
        Assert.That((created, lot["draw"]!.AsArray().Count), Is.EqualTo((201, 32)));
        var (_, started) = await Console.PostAsync("/api/runs", new { serial = "SN1", lot = "A/1" });
        Assert.That(
            (await Console.PostAsync("/api/runs", new { serial = "SN2", lot = "A/1" })).Status,
            Is.EqualTo(409)
        );
        var run = await Console.ResultAsync(started);
        Assert.That(
            $"{run["verdict"]} {run["operator"]} {(await Console.GetAsync("/api/lots/A%2F1"))["units"]}",
            Is.EqualTo("pass MES 1")
        );
        Assert.That(
            description["components"]!["schemas"]!["Run"]!["properties"]!.AsObject().Select(field => field.Key),
            Is.EquivalentTo(run.AsObject().Select(field => field.Key))
        );

        foreach (
            var (body, status, why) in new (object, int, string)[]
            {
                (new { serial = "SN1", lot = "A/1" }, 409, "tested already"),
                (new { serial = "SN 1", lot = "A/1" }, 400, "not a serial"),
                (new { serial = "SN2", lott = "A/1" }, 400, "$.lott"),
                (new { serial = "SN2", part = Data["settings.json"] }, 400, "unknown part"),
                (new { lot = "A/1" }, 400, "not understood"),
            }
        )
        {
            var answer = await Console.PostAsync("/api/runs", body);
            Assert.That($"{answer.Status} {answer.Json["error"]}", Does.StartWith($"{status}").And.Contain(why));
        }
        (_, started) = await Console.PostAsync(
            "/api/runs",
            new
            {
                serial = "SN1",
                lot = "A/1",
                retest = true,
            }
        );
        await Console.PostAsync($"/api/runs/{started["runId"]}/stop", new { });
        await Console.ResultAsync(started);
        Assert.That(
            (await Console.GetAsync("/api/runs?serial=SN1"))["runs"]!
                .AsArray()
                .Select(listed => $"{listed!["verdict"]}"),
            Is.EqualTo(new[] { "aborted", "pass" })
        );
    }
}
