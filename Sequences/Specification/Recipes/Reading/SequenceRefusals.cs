namespace TestStation.Specification;

/// <summary>What is wrong with a recipe's steps.</summary>
internal static class SequenceRefusals
{
    public static Message NoSteps => new("sequence.no-steps", "has no steps, so it would test nothing");

    public static Message GroupHasTimeout =>
        new("sequence.group-has-timeout", "a group has no time-out of its own; give its steps theirs");

    public static Message NotOneQuery =>
        new("sequence.not-one-query", "must be one SCPI query in ASCII, such as MEAS:VOLT? (@1)");

    public static Message QueryWithoutLimit =>
        new("sequence.query-without-limit", "give 'min' or 'max'; a typical value is no limit");

    public static Message RepeatedName(string name) =>
        new("sequence.repeated-name", $"two steps are called '{name}'; give one another 'name'");

    // The kinds are not translated, since they are what the reader must type.
    public static Message OutOfOrder(string step, StepKind needed) =>
        new("sequence.out-of-order", $"'{step}' needs '{needed.Name()}' before it");
}
