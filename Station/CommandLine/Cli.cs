using System.CommandLine.Parsing;

namespace TestStation.Station;

/// <summary>The command line: finds the command, runs it, and turns its troubles into messages and exit codes.</summary>
internal static class Cli
{
    public static async Task<int> RunAsync(string[] arguments, Streams streams, CancellationToken stop)
    {
        // A serial or a file may well begin with @.
        var parser = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = CommandTree.Build().Parse(arguments.Length == 0 ? ["--help"] : arguments, parser);
        var terminal = new Terminal(streams, json: arguments.Contains(CommonOptions.Json.Name));
        await using var context = new CommandContext(parsed, terminal, stop);
        UserFile.OnGuess.Value = terminal.Warn;
        try
        {
            return await RunAsync(parsed, context);
        }
        catch (Exception e)
        {
            if (PowersModule(parsed.CommandResult.Command) && !arguments.Contains(CommonOptions.Simulate().Name))
            {
                await SwitchOffAfterRefusalAsync(context);
            }

            return Fail(context, Trouble.Of(e), stop.IsCancellationRequested);
        }
    }

    private static bool PowersModule(Command command) =>
        command
            is RunCommand
                or AuditCommand
                or GoldenSetCommand
                or GoldenCheckCommand
                or CalibrateCommand
                or ExposeCommand;

    private static async Task SwitchOffAfterRefusalAsync(CommandContext context)
    {
        try
        {
            context.TakeOverStopping();
            if (await context.Service<MakeBenchSafe>().AfterRefusalAsync() is { } trouble)
            {
                context.Terminal.Warn(trouble);
            }
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // Settings or options that cannot be read name no bench, and the refusal that follows says so.
        }
    }

    private static async Task<int> RunAsync(ParseResult parsed, CommandContext context)
    {
        if (parsed.Errors.Count > 0)
        {
            throw new InputException(DescribeMisuse(parsed));
        }

        var command = parsed.CommandResult.Command;
        var asksForHelpOrVersion = parsed.Action is not null && parsed.Action != command.Action;
        if (asksForHelpOrVersion)
        {
            var streams = context.Terminal.Streams;
            return parsed.Invoke(new InvocationConfiguration { Output = streams.Output, Error = streams.Error });
        }

        return await ((CliCommand)command).RunAsync(context);
    }

    private static Message DescribeMisuse(ParseResult parsed)
    {
        var command = string.Join(' ', WordsOf(parsed.CommandResult));
        if (parsed.UnmatchedTokens is not [var stray, ..])
        {
            return new Message("cli.misuse", $"{parsed.Errors[0].Message} See '{command} --help'.");
        }

        // After sync, a stray word may be a piece of a password.
        var shown = parsed.CommandResult.Command is SyncCommand ? "…" : Names.Shorten(stray);
        return new Message("cli.stray-word", $"'{shown}' is not understood here. See '{command} --help'.");
    }

    private static IEnumerable<string> WordsOf(CommandResult command) =>
        command.Parent is CommandResult parent ? WordsOf(parent).Append(command.Command.Name) : ["teststation"];

    private static int Fail(CommandContext context, Trouble trouble, bool wasStopped)
    {
        var error = trouble.Reason.English;
        context.LogError(error);
        context.Terminal.Warn(error);
        if (trouble.Kind != TroubleKind.Station)
        {
            context.Terminal.Result(new { error }, () => { });
            return Exit.BadInput;
        }

        var verdict = wasStopped ? Verdict.Aborted : Verdict.Error;
        context.Terminal.Result(new { verdict, error }, () => { });
        return Exit.StationError;
    }
}
