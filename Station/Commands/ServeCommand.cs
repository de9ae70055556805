using System.Net;
using TestStation.Station.Web;

namespace TestStation.Station;

internal static class ServeCommand
{
    public static Command Build(Cli cli)
    {
        var simulate = Options.Simulate();
        Option<string> urls = new("--urls")
        {
            Description = "Where to listen; by default http://127.0.0.1:5080.",
            HelpName = "url",
        };
        Option<bool> bare = new("--no-history") { Description = "With --simulate: make no simulated lots to browse." };
        return cli.Define(
            "serve",
            "Run the console for operators, QA and engineers, and the API.",
            async call =>
            {
                var addresses = Addresses(call.Get(urls) ?? call.Settings.Console.Urls);
                using var records =
                    call.Get(simulate) && call.Get(Options.Central)
                        ? throw new InputException("The central console has no bench to simulate")
                        : call.OpenDatabase();
                using var centre = records.IsCentral || call.CentralConnection is null ? null : call.OpenCentral();
                var stop = call.TakeOverStopping();
                var backend = new Backend(call.Site, records, centre, call.Get(simulate), stop);
                await using (backend)
                {
                    await using var app = ConsoleHost.Build(backend, addresses);
                    await backend.PrepareAsync();
                    app.Lifetime.ApplicationStopping.Register(backend.Shut);
                    backend.Start(call.Get(simulate) && !call.Get(bare));
                    await StartAsync(app);
                    Announce(call, backend, [.. app.Urls], addresses);
                    await app.WaitForShutdownAsync(stop);
                }
                if (backend.Desk?.Board.State.Power == Power.Unknown)
                {
                    throw new Visa.BenchException(RunResult.DoNotTouch);
                }
                return Exit.Done;
            },
            simulate,
            urls,
            bare,
            Options.Central
        );
    }

    private static List<BindingAddress> Addresses(string urls) =>
        urls.Split(';', StringSplitOptions.TrimEntries)
            .Select(url =>
            {
                // The server would take any other name, or a mistyped port, to mean every address of the computer.
                var address =
                    Uri.TryCreate(
                        url.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"),
                        UriKind.Absolute,
                        out var uri
                    )
                    && uri is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
                    && ((uri.Host == "localhost" && uri.Port != 0) || IPAddress.TryParse(uri.Host, out _))
                        ? BindingAddress.Parse($"{uri.Scheme}://{uri.Host}:{uri.Port}")
                        : null;
                return address
                    ?? throw new InputException(
                        $"'{Names.Shorten(url)}' is not an address to listen on, such as http://127.0.0.1:5080; give this computer's name as console.hosts in the settings"
                    );
            })
            .ToList();

    private static async Task StartAsync(WebApplication app)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception e) when (e is IOException or System.Net.Sockets.SocketException)
        {
            throw new IOException(
                $"The console cannot listen: {e.Message.TrimEnd('.')}. Stop what is there, or give another address with --urls",
                e
            );
        }
    }

    private static void Announce(Call call, Backend backend, string[] urls, List<BindingAddress> addresses)
    {
        call.Site.Log.Information("The console listens on {Urls}", urls);
        call.Terminal.Result(new { urls }, () =>
            call.Terminal.Say(
                $"The console is at {string.Join(" and ", urls)}. Ctrl+C stops it."
                    + (
                        backend.Gate.NeedsSetUp
                            ? "\nThere is no account yet: open it on this computer to make the first."
                            : ""
                    )
            )
        );
        if (
            addresses.Exists(address =>
                address is { Scheme: "http", Host: not "localhost" }
                && !IPAddress.IsLoopback(IPAddress.Parse(address.Host))
            )
        )
        {
            call.Terminal.Warn(
                "passwords cross the network unencrypted; use an https address, with console.certificate in the settings"
            );
        }
        if (backend.Desk?.Board.State is { Power: Power.Unknown or Power.None } state)
        {
            call.Terminal.Warn(
                state.Power == Power.None
                    ? "the settings name no bench, so nothing can be tested; add --simulate to try one"
                    : $"{RunResult.DoNotTouch} {state.PowerTrouble}"
            );
        }
    }
}
