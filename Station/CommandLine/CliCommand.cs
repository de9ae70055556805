namespace TestStation.Station;

/// <summary>A command reads its arguments, calls a use case, and shows the outcome. It holds no rule of its own.</summary>
internal abstract class CliCommand : Command
{
    protected CliCommand(string name, string description)
        : base(name, description)
    {
        // The parser takes a command without an action for a group that needs a subcommand.
        SetAction(_ => { });
    }

    /// <returns>The exit code.</returns>
    public abstract Task<int> RunAsync(CommandContext context);

    protected void Takes(params IEnumerable<Symbol> inputs)
    {
        foreach (var input in inputs)
        {
            if (input is Option option)
            {
                Add(NumberOptions.Strict(option));
            }
            else
            {
                Add((Argument)input);
            }
        }
    }
}

/// <summary>A command that awaits nothing.</summary>
internal abstract class PlainCommand(string name, string description) : CliCommand(name, description)
{
    public sealed override Task<int> RunAsync(CommandContext context) => Task.FromResult(Run(context));

    /// <returns>The exit code.</returns>
    protected abstract int Run(CommandContext context);
}
