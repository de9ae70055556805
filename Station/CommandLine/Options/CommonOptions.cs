namespace TestStation.Station;

/// <summary>Options that several commands share.</summary>
internal static class CommonOptions
{
    public static readonly Option<bool> Json = new("--json")
    {
        Description = "Put one JSON document, and nothing else, on standard output.",
        Recursive = true,
    };

    public static readonly Option<string> Data = new("--data")
    {
        Description = "The folder for the database and all output.",
        HelpName = "dir",
        Recursive = true,
    };

    public static readonly Option<string> Config = new("--config")
    {
        Description = "Settings that override appsettings.json.",
        HelpName = "file",
        Recursive = true,
    };

    public static readonly Option<bool> Central = new("--central")
    {
        Description = "Use the line's central database, which the settings name, in place of this station's.",
    };

    public static Option<string> Recipe(bool required = true) =>
        Text("--recipe", "A part number, or a recipe file.", "part|file", required);

    public static Option<bool> Simulate() => Flag("--simulate", "Use a simulated module on a simulated bench.");

    public static Option<bool> Simulated() =>
        Flag("--simulate", "This is about simulated runs, which are kept apart from real ones.");

    public static Option<string> Fault() =>
        Text("--fault", $"What is wrong in the simulation: {string.Join(", ", Names.All<Simulator.Fault>())}.", "name");

    public static Option<string> Serial() => Text("--serial", "The module's serial number.", required: true);

    public static Option<string> Operator() => Text("--operator", "Who is testing.", "name");

    public static Option<string> Supplier() => TextOr("--supplier", "Who made the lot.", "", "name");

    public static Option<string> By(bool required = true) => Text("--by", "Who decides this.", "name", required);

    public static Option<string> Reason() => Text("--reason", "Why, for the record.", required: true);

    public static Option<string> Without() =>
        Text(
            "--without",
            "On a line: a station that is awaited and cannot answer; needs --by and --reason.",
            "station"
        );

    public static Option<bool> Yes() => Flag("--yes", "Do not ask at the keyboard.");

    public static Option<string> Calibration() => Text("--calibration", "A folder with dark and flat frames.", "dir");

    public static Argument<string> LotName() => Word("lot", "The lot's name.");
}
