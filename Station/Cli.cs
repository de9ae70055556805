using TestStation.Records;
using TestStation.Visa;
using TestStation.Vision;

namespace TestStation.Station;

internal sealed record Streams(TextReader Input, TextWriter Output, TextWriter Error);

internal static class Exit
{
    public const int Done = 0,
        Failed = 1,
        BadInput = 2,
        StationError = 3,
        Review = 4;

    public static int For(Verdict verdict) =>
        verdict switch
        {
            Verdict.Pass => Done,
            Verdict.Fail => Failed,
            Verdict.Review => Review,
            _ => StationError,
        };
}

/// <summary>The command line: which commands there are, and how their troubles become messages and exit codes.</summary>
internal sealed class Cli
{
    private readonly Dictionary<Command, Func<Call, Task<int>>> actions = [];

    public static async Task<int> RunAsync(string[] arguments, Streams streams, CancellationToken stop)
    {
        var cli = new Cli();
        var root = new RootCommand("A production test station for TFT-LCD modules.")
        {
            Options.Json,
            Options.Data,
            Options.Config,
            DemoCommand.Build(cli),
            InitCommand.Build(cli),
            ServeCommand.Build(cli),
            RunCommand.Build(cli),
            RecordCommands.Runs(cli),
            RecordCommands.Report(cli),
            LotCommands.Build(cli),
            InspectCommand.Build(cli),
            CalibrateCommand.Build(cli),
            GradeCommand.Build(cli),
            RecipeCommands.Build(cli),
            AqlCommands.Build(cli),
            VisaCommand.Build(cli),
            SimulateCommand.Build(cli),
            DoctorCommand.Build(cli),
            ExposeCommand.Build(cli),
            GoldenCommands.Build(cli),
            AgentCommand.Build(cli),
            StatisticsCommands.Trends(cli),
            StatisticsCommands.Spc(cli),
            StatisticsCommands.Msa(cli),
            RegradeCommand.Build(cli),
            AuditCommand.Build(cli),
            ReliabilityCommands.Build(cli),
            ExportCommand.Build(cli),
            AccountCommands.Users(cli),
            AccountCommands.Tokens(cli),
            SyncCommand.Build(cli),
            UpkeepCommands.Backup(cli),
            UpkeepCommands.Restore(cli),
            UpkeepCommands.Safe(cli),
        };
        // A serial or a file may well begin with @.
        var parsed = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        using var call = new Call(parsed, new Terminal(streams, arguments.Contains(Options.Json.Name)), stop);
        UserFile.OnGuess.Value = call.Terminal.Warn;
        try
        {
            if (parsed.Errors is [var first, ..])
            {
                // After sync, a stray word may be a piece of a password.
                var command = string.Join(' ', Path(parsed.CommandResult).Prepend("teststation"));
                throw new InputException(
                    $"{(parsed.UnmatchedTokens is [var stray, ..] ? $"'{(parsed.CommandResult.Command.Name == "sync" ? "…" : Names.Shorten(stray))}' is not understood here." : first.Message)} See '{command} --help'."
                );
            }
            return parsed.Action is not null && parsed.Action != parsed.CommandResult.Command.Action
                ? parsed.Invoke(new InvocationConfiguration { Output = streams.Output, Error = streams.Error })
                : await cli.actions[parsed.CommandResult.Command](call);
        }
        catch (Exception e)
        {
            var (message, code) = Explain(e);
            call.Log?.Error("{Message}", message);
            call.Terminal.Fail(
                message,
                code == Exit.BadInput ? null
                    : stop.IsCancellationRequested ? Verdict.Aborted
                    : Verdict.Error
            );
            return code;
        }
    }

    public Command Define(string name, string description, Func<Call, Task<int>> run, params Symbol[] inputs)
    {
        var command = new Command(name, description);
        foreach (var input in inputs)
        {
            if (input is Option option)
            {
                command.Add(NumberOptions.Strict(option));
            }
            else
            {
                command.Add((Argument)input);
            }
        }
        command.SetAction(_ => { });
        actions[command] = run;
        return command;
    }

    public Command Define(string name, string description, Func<Call, int> run, params Symbol[] inputs) =>
        Define(name, description, call => Task.FromResult(run(call)), inputs);

    private static IEnumerable<string> Path(System.CommandLine.Parsing.CommandResult command) =>
        command.Parent is System.CommandLine.Parsing.CommandResult parent
            ? Path(parent).Append(command.Command.Name)
            : [];

    public static (string Message, int Code) Explain(Exception e) =>
        e switch
        {
            InputException => (e.Message, Exit.BadInput),
            AggregateException or TypeInitializationException when e.InnerException is { } inner => Explain(inner),
            OperationCanceledException => ("Stopped.", Exit.StationError),
            BenchException or CaptureException or RecordsException or IOException or UnauthorizedAccessException => (
                e.Message,
                Exit.StationError
            ),
            DllNotFoundException => (
                "OpenCV's native library cannot be loaded. On Debian or Ubuntu, install libgtk-3-0.",
                Exit.StationError
            ),
            _ => (
                Environment.GetEnvironmentVariable("TESTSTATION_DEBUG") is null
                    ? $"Unexpected {e.GetType().Name}: {e.Message} Set TESTSTATION_DEBUG=1 for the details, and please report it."
                    : e.ToString(),
                Exit.StationError
            ),
        };
}
