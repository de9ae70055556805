using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace TestStation.Support;

/// <summary>A real PostgreSQL of its own, on loopback, in a temporary folder.</summary>
internal sealed class Postgres : IAsyncDisposable
{
    public const string Password = "s3cret-Zq7";

    private const string DebianVersions = "/usr/lib/postgresql";

    private readonly string folder = Directory.CreateTempSubdirectory("teststation-postgres-").FullName;
    private readonly int port = FreePort();

    private string DataFolder => Path.Combine(folder, "data");

    public static async Task<Postgres> CreateAsync()
    {
        var server = new Postgres();
        await server.InitialiseAsync();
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

    public Task StartAsync()
    {
        // A test stops the server and never the system, so what is written need not have reached the disk.
        var options = $"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c fsync=off -c jit=off";
        return RunAsync("pg_ctl", "start", "--wait", "--log", Path.Combine(folder, "log"), "-o", options);
    }

    /// <summary>As a power cut does: with no goodbye and no checkpoint.</summary>
    public Task StopAsync() => RunAsync("pg_ctl", "stop", "--wait", "--mode=immediate");

    public async ValueTask DisposeAsync()
    {
        var isRunning = File.Exists(Path.Combine(DataFolder, "postmaster.pid"));
        if (isRunning)
        {
            await StopAsync();
        }

        Directory.Delete(folder, recursive: true);
    }

    /// <summary>
    /// Below the range that the system hands out, or a client could take it while the server is stopped.
    /// </summary>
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
                // It is taken, so another is tried.
            }
        }
    }

    /// <summary>Debian keeps the programs off the path, in a folder for each version.</summary>
    private static string Find(string program)
    {
        if (!Directory.Exists(DebianVersions))
        {
            return program;
        }

        var candidates = Directory
            .GetDirectories(DebianVersions)
            .Select(version => Path.Combine(version, "bin", program));
        return candidates.Order().LastOrDefault(File.Exists) ?? program;
    }

    private async Task InitialiseAsync()
    {
        var passwordFile = Path.Combine(folder, "password");
        await File.WriteAllTextAsync(passwordFile, Password);
        if (Environment.IsPrivilegedProcess)
        {
            await Tool.RunAsync("chown", "-R", "nobody", folder);
        }

        string[] account = ["--username=qa", $"--pwfile={passwordFile}", "--auth=scram-sha-256"];
        await RunAsync("initdb", [.. account, "--encoding=UTF8", "--no-locale", "--no-sync"]);
    }

    private Task<string> RunAsync(string program, params string[] arguments)
    {
        var path = Find(program);
        string[] allArguments = ["--pgdata", DataFolder, .. arguments];
        if (!Environment.IsPrivilegedProcess)
        {
            return Tool.RunAsync(path, allArguments);
        }

        // PostgreSQL refuses to run as root.
        string[] asNobody = ["--reuid=nobody", "--regid=nogroup", "--clear-groups", "env", "--chdir=/"];
        return Tool.RunAsync("setpriv", [.. asNobody, path, .. allArguments]);
    }
}
