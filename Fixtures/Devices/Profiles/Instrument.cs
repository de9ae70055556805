using TestStation.Visa;

namespace TestStation.Devices;

/// <summary>A session and the profile that its identity selected.</summary>
internal sealed class Instrument(ScpiSession session, InstrumentKind kind)
{
    private Profile? profile;

    public ScpiSession Session => session;

    public Profile Profile => profile ?? throw session.Fault("has not been identified");

    public async Task<string> IdentifyAsync(CancellationToken cancel)
    {
        var identity = await session.IdentifyAsync(cancel);
        profile = Profile.Of(kind).FirstOrDefault(known => known.Matches(identity));
        return profile is not null ? identity
            : throw session.Fault($"is '{identity}', for which there is no profile; known in this role: {string.Join(", ", Profile.Of(kind).Select(known => known.Name))}");
    }

    public async Task DoAsync(string operation, CancellationToken cancel, params (string Name, object Value)[] arguments)
    {
        foreach (var command in await CommandsAsync(operation, cancel, arguments))
        {
            await session.CommandAsync(command, cancel);
        }
    }

    public async Task<(string Query, string Reply)> AskAsync(string operation, CancellationToken cancel, params (string Name, object Value)[] arguments)
    {
        var commands = await CommandsAsync(operation, cancel, arguments);
        foreach (var command in commands[..^1])
        {
            await session.CommandAsync(command, cancel);
        }
        return (commands[^1], await session.QueryAsync(commands[^1], cancel));
    }

    public async Task<double> ReadAsync(string operation, string unit, CancellationToken cancel, params (string Name, object Value)[] arguments)
    {
        var (query, reply) = await AskAsync(operation, cancel, arguments);
        return session.Number(query, reply, unit);
    }

    public async Task<bool> IsAsync(string operation, CancellationToken cancel, params (string Name, object Value)[] arguments)
    {
        var (query, reply) = await AskAsync(operation, cancel, arguments);
        var word = (long)session.Number(query, reply);
        return Profile.Operations[operation] is { Mask: int mask } test ? (word & mask) == (test.Is ?? mask) : word != 0;
    }

    /// <summary>An instrument that has not been asked who it is gets asked now, so that even a run that never began can switch it off.</summary>
    public async Task<string[]> CommandsAsync(string operation, CancellationToken cancel, params (string Name, object Value)[] arguments)
    {
        if (profile is null)
        {
            await IdentifyAsync(cancel);
        }
        var templates = Profile.Operations.GetValueOrDefault(operation)?.Send ?? throw session.Fault($"cannot do '{operation}': the profile {Profile.Name} lacks it");
        return [.. templates.Select(template => arguments.Aggregate(template, (text, argument) => text.Replace($"{{{argument.Name}}}", Written(argument.Value))))];
    }

    private static string Written(object value) => value switch
    {
        double number => ScpiNumber.Format(number),
        bool state => state ? "1" : "0",
        byte[] bytes => Convert.ToHexString(bytes),
        _ => $"{value}",
    };
}
