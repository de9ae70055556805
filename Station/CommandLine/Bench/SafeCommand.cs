namespace TestStation.Station;

internal sealed class SafeCommand()
    : CliCommand("safe", "Switch every output off, and store as aborted any run that was cut off.")
{
    public override async Task<int> RunAsync(CommandContext context)
    {
        var terminal = context.Terminal;

        // Not even Ctrl+C cuts this short.
        context.TakeOverStopping();
        var outcome = await context.Service<MakeBenchSafe>().RunAsync();
        if (outcome.RecordsTrouble is not null)
        {
            terminal.Warn(outcome.RecordsTrouble);
        }

        var error = outcome.PowerTrouble?.English;
        var outputsOff = error is null;
        terminal.Result(
            new
            {
                outputsOff,
                outcome.Aborted,
                error,
            },
            error ?? "All outputs are confirmed off."
        );
        if (outputsOff)
        {
            return Exit.Done;
        }

        terminal.Warn(RunMessages.DoNotTouch);
        return Exit.StationError;
    }
}
