using TestStation.Visa;

namespace TestStation.Station;

internal static class VisaCommand
{
    public static Command Build(Cli cli)
    {
        Argument<string> resource = new("resource") { Description = "Such as TCPIP::127.0.0.1::5025::SOCKET." };
        Argument<string[]> commands = new("command")
        {
            Description = "SCPI, sent in order. Those with a ? are queries.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<int> timeout = new("--timeout-ms")
        {
            Description = "For each command.",
            DefaultValueFactory = _ => 2000,
        };
        Option<int> baud = new("--baud")
        {
            Description = "For a serial port, with 8 data bits and no parity.",
            DefaultValueFactory = _ => 9600,
        };
        return new Command("visa", "Talk to an instrument.")
        {
            cli.Define(
                "query",
                "Send commands and show the replies.",
                async call =>
                {
                    var options = new ScpiOptions
                    {
                        Timeout = call.Get(timeout) is > 0 and var ms
                            ? TimeSpan.FromMilliseconds(ms)
                            : throw new InputException("--timeout-ms must be above zero"),
                    };
                    options = options with
                    {
                        Serial = new(
                            call.Get(baud) > 0 ? call.Get(baud) : throw new InputException("--baud must be above zero")
                        ),
                        VendorLibrary = call.Settings.Bench.VisaLibrary,
                    };
                    using var session = new ScpiSession("instrument", Parse(call.Get(resource)), options, call.Time);
                    List<Dictionary<string, string>> replies = [];
                    var failed = false;
                    foreach (var command in call.Get(commands))
                    {
                        var isQuery = command.Split(';').Any(part => part.Trim().Split(' ')[0].EndsWith('?'));
                        try
                        {
                            if (isQuery)
                            {
                                replies.Add(
                                    new()
                                    {
                                        ["query"] = command,
                                        ["text"] = await session.QueryAsync(command, CancellationToken.None),
                                    }
                                );
                            }
                            else
                            {
                                await session.SendAsync(command, CancellationToken.None);
                            }
                        }
                        catch (BenchException e)
                        {
                            failed = true;
                            if (isQuery)
                            {
                                replies.Add(new() { ["query"] = command, ["error"] = e.Message });
                            }
                            else
                            {
                                call.Terminal.Warn(e.Message);
                            }
                        }
                    }
                    call.Terminal.Result(new { replies }, () =>
                        replies.ForEach(reply =>
                            call.Terminal.Say(reply.GetValueOrDefault("text") ?? $"error: {reply["error"]}")
                        )
                    );
                    return failed ? Exit.StationError : Exit.Done;
                },
                resource,
                commands,
                timeout,
                baud
            ),
        };
    }

    private static VisaResource Parse(string text)
    {
        try
        {
            return VisaResource.Parse(text);
        }
        catch (FormatException e)
        {
            throw new InputException(e.Message);
        }
    }
}
