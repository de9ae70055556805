namespace TestStation.Records;

/// <summary>How a study stands, and why something cannot be done with one.</summary>
internal static class StudyMessages
{
    public static Message Failed(int failed, int modules) =>
        modules == 1
            ? new Message("study.only-module-failed", $"{failed} of {modules} module did not come through.")
            : new Message("study.modules-failed", $"{failed} of {modules} modules did not come through.");

    public static Message Passed(int modules) => new("study.passed", $"All {modules} modules came through.");

    public static Message Incomplete(int clear, int needed) =>
        new("study.incomplete", $"{clear} of the {needed} modules needed have a clear result on both sides.");

    public static Message NoReliabilityTests(string part) =>
        new("study.no-reliability-tests", $"The recipe of {part} has no reliability tests");

    public static Message NameEmptyOrTaken(string name) =>
        new(
            "study.name-empty-or-taken",
            $"A study needs a name of its own, and '{Names.Shorten(name)}' is empty or taken"
        );

    public static Message NotFound(string name) =>
        new(
            "study.not-found",
            $"There is no reliability study {Names.Shorten(name)}; open it with 'teststation reliability open'"
        );

    public static Message NoRuns(string name) =>
        new(
            "study.no-runs",
            $"No run with a result belongs to the study '{Names.Shorten(name)}'; make them with 'teststation run --study'"
        );

    public static Message NeedsStage(string name) =>
        new(
            "study.needs-stage",
            $"The study {Names.Shorten(name)} is a reliability study; give --stage before or after"
        );

    public static Message OtherPartOrBench(string name) =>
        new(
            "study.other-part-or-bench",
            $"The study {Names.Shorten(name)} is of another part, or of another kind of bench"
        );

    public static Message NoResultBefore(string name, string serial) =>
        new(
            "study.no-result-before",
            $"The study {Names.Shorten(name)} has no result of {serial} from before the stress"
        );

    public static Message AlreadyStressed(string name, string serial) =>
        new(
            "study.already-stressed",
            $"The study {Names.Shorten(name)} already has a result of {serial} from after the stress"
        );
}
