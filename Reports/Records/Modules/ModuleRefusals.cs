namespace TestStation.Records;

/// <summary>Why QA cannot decide something about a module.</summary>
internal static class ModuleRefusals
{
    public static Message NoFault(string serial) =>
        new("module.no-fault", $"{Names.Shorten(serial)} has no fault on record that awaits QA");

    public static Message NoSuchRun(string serial) =>
        new("module.no-such-run", $"{Names.Shorten(serial)} has no such run, or it is voided already");

    public static Message UnderWay(string serial) =>
        new("module.under-way", $"{serial} is being tested; wait for the result");

    public static Message TestedMeanwhile(string serial) =>
        new("module.tested-meanwhile", $"{Names.Shorten(serial)} has been tested again meanwhile; look at it again");

    public static Message AtOtherStation(string serial, string station) =>
        new(
            "module.at-other-station",
            $"That run of {serial} was made at {station}, so it is decided at the central database; name that as 'central' in the settings"
        );
}
