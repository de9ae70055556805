using TestStation.Documents;
using TestStation.Records;

namespace TestStation.Station;

/// <summary>Options that several commands share.</summary>
internal static class Options
{
    public static readonly Option<bool> Json = new("--json") { Description = "Put one JSON document, and nothing else, on standard output.", Recursive = true };

    public static readonly Option<string> Data = new("--data") { Description = "The folder for the database and all output.", HelpName = "dir", Recursive = true };

    public static readonly Option<string> Config = new("--config") { Description = "Settings that override appsettings.json.", HelpName = "file", Recursive = true };

    public static Option<bool> Simulate() => new("--simulate") { Description = "Use a simulated module on a simulated bench." };

    public static Option<bool> Simulated() => new("--simulate") { Description = "This is about simulated runs, which are kept apart from real ones." };

    public static Option<string> Serial() => new("--serial") { Description = "The module's serial number.", Required = true };

    public static Option<string> Operator() => new("--operator") { Description = "Who is testing.", HelpName = "name" };

    public static Option<string> Supplier() => new("--supplier") { Description = "Who made the lot.", HelpName = "name", DefaultValueFactory = _ => "" };

    public static Option<string> By(bool required = true) => new("--by") { Description = "Who decides this.", HelpName = "name", Required = required };

    public static Option<string> Reason() => new("--reason") { Description = "Why, for the record.", Required = true };

    public static Option<string> Calibration() => new("--calibration") { Description = "A folder with dark and flat frames.", HelpName = "dir" };

    public static Option<string> Recipe(bool required = true) => new("--recipe") { Description = "A part number, or a recipe file.", HelpName = "part|file", Required = required };
}

/// <summary>One use of one command: its arguments, and what they lead to.</summary>
internal sealed class Call(ParseResult parsed, Terminal terminal, CancellationToken stop)
{
    private Settings? settings;

    /// <summary>Set by a command that has something to put away; any other is simply ended by a signal.</summary>
    public static bool HoldsSignals { get; private set; }

    public Terminal Terminal => terminal;

    public TimeProvider Time { get; } = TimeProvider.System;

    public Settings Settings => settings ??= Settings.Load(Get(Options.Config));

    public string DataFolder => (Get(Options.Data) ?? Settings.Data) switch
    {
        var folder when string.IsNullOrWhiteSpace(folder) => throw new InputException("--data needs a folder"),
        var folder when File.Exists(folder) => throw new InputException($"{folder}: this is a file, where the data folder should be"),
        var folder => Path.GetFullPath(folder),
    };

    public ReportFolder Reports => new(Places.ForFolder(DataFolder));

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

    public Workplace Workplace(Recipe recipe, bool simulate, bool calibrated = true) => new(recipe, DataFolder, Settings.Bench, simulate, new TerminalOperator(terminal), Time, calibrated);

    public Database OpenDatabase() => new(Places.ForFolder(DataFolder), Settings.Station ?? Environment.MachineName, Time);

    /// <summary>For a command that only reads, which should not leave an empty database in a mistyped folder.</summary>
    public Database OpenExistingDatabase() =>
        Database.ExistsIn(DataFolder) ? OpenDatabase() : throw new InputException($"{DataFolder}: no records here; give the station's folder with --data");
}
