namespace TestStation.Station;

internal sealed class VisaQueryCommand : CliCommand
{
    private readonly Argument<string> resource = Word("resource", "Such as TCPIP::127.0.0.1::5025::SOCKET.");

    private readonly Argument<string[]> commands = new("command")
    {
        Description = "SCPI, sent in order. Those with a ? are queries.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<int> timeoutMs = new("--timeout-ms")
    {
        Description = "For each command.",
        DefaultValueFactory = _ => 2000,
    };

    private readonly Option<int> baud = new("--baud")
    {
        Description = "For a serial port, with 8 data bits and no parity.",
        DefaultValueFactory = _ => 9600,
    };

    public VisaQueryCommand()
        : base("query", "Send commands and show the replies.")
    {
        Takes(resource, commands, timeoutMs, baud);
    }

    public override async Task<int> RunAsync(CommandContext context)
    {
        var terminal = context.Terminal;
        var timeout = TimeSpan.FromMilliseconds(Positive(context, timeoutMs));
        var all = await context
            .Service<QueryInstrument>()
            .RunAsync(context.Get(resource), context.Get(commands), timeout, Positive(context, baud));
        foreach (var unsent in all.Where(reply => reply is { IsQuery: false, Error: not null }))
        {
            terminal.Warn(unsent.Error!);
        }

        var replies = all.FindAll(reply => reply.IsQuery);
        terminal.Result(new { replies = replies.Select(ToJson) }, () =>
            terminal.SayEach(replies.Select(reply => reply.Text ?? $"error: {reply.Error}"))
        );
        return all.Exists(reply => reply.Error is not null) ? Exit.StationError : Exit.Done;
    }

    private static int Positive(CommandContext context, Option<int> option)
    {
        var value = context.Get(option);
        if (value <= 0)
        {
            throw new InputException(new Message("cli.positive", $"{option.Name} must be above zero"));
        }

        return value;
    }

    private static object ToJson(InstrumentReply reply)
    {
        if (reply.Error is not null)
        {
            return new { query = reply.Command, error = reply.Error.English };
        }

        return new { query = reply.Command, text = reply.Text };
    }
}
