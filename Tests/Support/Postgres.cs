using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace TestStation.Support;

/// <summary>A real PostgreSQL of its own, on loopback, in a temporary folder.</summary>
internal sealed class Postgres : IAsyncDisposable
{
    public const string Password = "s3cret-Zq7";

    private readonly string folder = Directory.CreateTempSubdirectory("teststation-postgres-").FullName;
    private readonly int port = FreePort();

    public static async Task<Postgres> CreateAsync()
    {
        var server = new Postgres();
        var secret = Path.Combine(server.folder, "password");
        await File.WriteAllTextAsync(secret, Password);
        _ = Environment.IsPrivilegedProcess ? await Tool.RunAsync("chown", "-R", "nobody", server.folder) : null;
        await server.RunAsync(
            "initdb",
            "--username=qa",
            $"--pwfile={secret}",
            "--auth=scram-sha-256",
            "--encoding=UTF8",
            "--no-locale",
            "--no-sync"
        );
        await server.StartAsync();
        return server;
    }

    /// <summary>Of a database that does not exist yet.</summary>
    public string NewConnection() =>
        $"Host=127.0.0.1;Port={port};Database=line_{Guid.NewGuid():N};Username=qa;Password={Password}";

    public static object? Sql(string connection, string sql)
    {
        using var source = NpgsqlDataSource.Create(connection + ";Pooling=false;GSS Encryption Mode=Disable");
        using var command = source.CreateCommand(sql);
        return command.ExecuteScalar();
    }

    public Task StartAsync() =>
        RunAsync(
            "pg_ctl",
            "start",
            "--wait",
            "--log",
            Path.Combine(folder, "log"),
            "-o",
            $"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=''"
        );

    /// <summary>As a power cut does: with no goodbye and no checkpoint.</summary>
    public Task StopAsync() => RunAsync("pg_ctl", "stop", "--wait", "--mode=immediate");

    public async ValueTask DisposeAsync()
    {
        await (File.Exists(Path.Combine(folder, "data", "postmaster.pid")) ? StopAsync() : Task.CompletedTask);
        Directory.Delete(folder, recursive: true);
    }

    /// <summary>Below the range that the system hands out, or a client could take it while the server is stopped.</summary>
    private static int FreePort()
    {
        while (true)
        {
            using var listener = new TcpListener(IPAddress.Loopback, Random.Shared.Next(20_000, 30_000));
            try
            {
                listener.Start();
                return ((IPEndPoint)listener.LocalEndpoint).Port;
            }
            catch (SocketException)
            {
                // Taken.
            }
        }
    }

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private Task<string> RunAsync(string program, params string[] arguments)
    {
        const string Debian = "/usr/lib/postgresql";
        var path = (Directory.Exists(Debian) ? Directory.GetDirectories(Debian) : [])
            .Select(version => Path.Combine(version, "bin", program))
            .Order()
            .LastOrDefault(File.Exists)
            ?? program;
        string[] command = [path, "--pgdata", Path.Combine(folder, "data"), .. arguments];
        return Environment.IsPrivilegedProcess
            ? Tool.RunAsync(
                "setpriv",
                ["--reuid=nobody", "--regid=nogroup", "--clear-groups", "env", "--chdir=/", .. command]
            )
            : Tool.RunAsync(path, command[1..]);
    }
}
