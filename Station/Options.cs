namespace TestStation.Station;

/// <summary>Options that several commands share.</summary>
internal static class Options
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

    public static Option<bool> Simulate() =>
        new("--simulate") { Description = "Use a simulated module on a simulated bench." };

    public static Option<bool> Simulated() =>
        new("--simulate") { Description = "This is about simulated runs, which are kept apart from real ones." };

    public static Option<string> Serial() =>
        new("--serial") { Description = "The module's serial number.", Required = true };

    public static Option<string> Operator() => new("--operator") { Description = "Who is testing.", HelpName = "name" };

    public static Option<string> Supplier() =>
        new("--supplier")
        {
            Description = "Who made the lot.",
            HelpName = "name",
            DefaultValueFactory = _ => "",
        };

    public static Option<string> By(bool required = true) =>
        new("--by")
        {
            Description = "Who decides this.",
            HelpName = "name",
            Required = required,
        };

    public static Option<string> Reason() => new("--reason") { Description = "Why, for the record.", Required = true };

    public static Option<string> Calibration() =>
        new("--calibration") { Description = "A folder with dark and flat frames.", HelpName = "dir" };

    public static Option<string> Recipe(bool required = true) =>
        new("--recipe")
        {
            Description = "A part number, or a recipe file.",
            HelpName = "part|file",
            Required = required,
        };
}
