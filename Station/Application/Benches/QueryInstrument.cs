using TestStation.Visa;

namespace TestStation.Application;

/// <summary>What came of one command: a query's text, an error, or neither.</summary>
internal sealed record InstrumentReply(string Command, bool IsQuery, string? Text, Message? Error);

/// <summary>Sends an engineer's own commands to an instrument. An error does not stop the later ones.</summary>
internal sealed class QueryInstrument(IOptions<Settings> settings, TimeProvider time)
{
    public async Task<List<InstrumentReply>> RunAsync(
        string resource,
        IEnumerable<string> commands,
        TimeSpan timeout,
        int baud
    )
    {
        var options = new ScpiOptions
        {
            Timeout = timeout,
            Serial = new SerialSettings(baud),
            VendorLibrary = settings.Value.Bench.VisaLibrary,
        };
        using var session = new ScpiSession("instrument", Parse(resource), options, time);
        List<InstrumentReply> replies = [];
        foreach (var command in commands)
        {
            replies.Add(await SendAsync(session, command));
        }

        return replies;
    }

    private static VisaResource Parse(string resource)
    {
        try
        {
            return VisaResource.Parse(resource);
        }
        catch (FormatException e)
        {
            throw new InputException(e.GetReason());
        }
    }

    private static async Task<InstrumentReply> SendAsync(ScpiSession session, string command)
    {
        var headers = command.Split(';').Select(part => part.Trim().Split(' ')[0]);
        var isQuery = headers.Any(header => header.EndsWith('?'));
        try
        {
            if (isQuery)
            {
                var text = await session.QueryAsync(command, CancellationToken.None);
                return new InstrumentReply(command, isQuery, text, Error: null);
            }

            await session.SendAsync(command, CancellationToken.None);
            return new InstrumentReply(command, isQuery, Text: null, Error: null);
        }
        catch (BenchException e)
        {
            return new InstrumentReply(command, isQuery, Text: null, e.Reason);
        }
    }
}
