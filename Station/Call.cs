using System.Globalization;
using Serilog;
using Serilog.Events;
using TestStation.Documents;
using TestStation.Records;

namespace TestStation.Station;

/// <summary>One use of one command: its arguments, and what they lead to.</summary>
internal sealed class Call(ParseResult parsed, Terminal terminal, CancellationToken stop) : IDisposable
{
    private Settings? settings;
    private Site? site;

    /// <summary>Set by a command that has something to put away; any other is simply ended by a signal.</summary>
    public static bool HoldsSignals { get; private set; }

    public Terminal Terminal => terminal;

    public TimeProvider Time { get; } = TimeProvider.System;

    public Settings Settings => settings ??= Settings.Load(Get(Options.Config));

    public string DataFolder =>
        (Get(Options.Data) ?? Settings.Data) switch
        {
            var folder when string.IsNullOrWhiteSpace(folder) => throw new InputException("--data needs a folder"),
            var folder when File.Exists(folder) => throw new InputException(
                $"{folder}: this is a file, where the data folder should be"
            ),
            var folder => Path.GetFullPath(folder),
        };

    /// <summary>Makes the data folder, and opens its log.</summary>
    public Site Site =>
        site ??= new Site(
            Settings,
            Places.ForFolder(DataFolder),
            Time,
            new LoggerConfiguration()
                .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
                .MinimumLevel.Override("Microsoft.AspNetCore.DataProtection", LogEventLevel.Error)
                .WriteTo.File(
                    Path.Combine(DataFolder, "logs", "teststation-.log"),
                    outputTemplate: "{Timestamp:yyyy-MM-dd HH:mm:ss.fff zzz} {Level:u3} {Message:j}{NewLine}{Exception}",
                    formatProvider: CultureInfo.InvariantCulture,
                    shared: true,
                    rollingInterval: RollingInterval.Day,
                    fileSizeLimitBytes: 10 << 20,
                    rollOnFileSizeLimit: true,
                    retainedFileCountLimit: 30
                )
                .CreateLogger()
        );

    /// <summary>None for a command that has had no need of the data folder.</summary>
    public ILogger? Log => site?.Log;

    public ReportFolder Reports => Site.Reports;

    /// <summary>The variable goes first, so that the password need be in no file.</summary>
    public string? CentralConnection =>
        new[] { Environment.GetEnvironmentVariable("TESTSTATION_CENTRAL"), Settings.Central }.FirstOrDefault(text =>
            !string.IsNullOrWhiteSpace(text)
        );

    private string StationName => Settings.Station ?? Environment.MachineName;

    public RecipeCatalog Catalog => new(Settings.Recipes);

    /// <summary>From now on a signal cancels this token and leaves the process running.</summary>
    public CancellationToken TakeOverStopping()
    {
        HoldsSignals = true;
        return stop;
    }

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    public bool MeansSimulated(Option<bool> option) => Get(option) || Settings.Bench.Simulated;

    public Recipe Recipe(Option<string> option) => Catalog.Load(Get(option)!);

    public Workplace Workplace(Recipe recipe, bool simulate, bool calibrated = true) =>
        new(
            Site,
            recipe,
            simulate,
            simulate || Settings.Bench.Simulated ? new SimulatedOperator() : new TerminalOperator(terminal),
            calibrated
        );

    public Database OpenCentral(string? connection = null) =>
        Database.Central(
            connection
                ?? CentralConnection
                ?? throw new InputException(
                    "No central database is named; give its connection as 'central' in the settings, or in the variable TESTSTATION_CENTRAL"
                ),
            StationName,
            Time
        );

    public Database OpenDatabase() =>
        Get(Options.Central) ? OpenCentral() : new(Places.ForFolder(DataFolder), StationName, Time);

    /// <summary>For a command that only reads, which should not leave an empty database in a mistyped folder.</summary>
    public Database OpenExistingDatabase() =>
        HasDatabase
            ? OpenDatabase()
            : throw new InputException($"{DataFolder}: no records here; give the station's folder with --data");

    public bool HasDatabase => Get(Options.Central) || Database.ExistsIn(DataFolder);

    /// <summary>Where lots are decided: at the centre if there is one.</summary>
    public Database OpenLots(bool mustExist = true) =>
        CentralConnection is not null ? OpenCentral()
        : mustExist ? OpenExistingDatabase()
        : OpenDatabase();

    public void Dispose() => (Log as IDisposable)?.Dispose();
}
