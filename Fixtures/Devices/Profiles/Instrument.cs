using System.Globalization;

namespace TestStation.Devices;

/// <summary>A session and the profile that its identity selected.</summary>
/// <param name="candidates">In order of preference.</param>
/// <param name="own">What the settings say of this link, which goes over what its profile says.</param>
internal sealed class Instrument(ScpiSession session, IReadOnlyList<Profile> candidates, LinkSettings own)
{
    private Profile? profile;

    public ScpiSession Session => session;

    public Profile Profile => profile ?? throw session.Fault("has not been identified");

    /// <summary>The profile that last matched, or else the one that the settings name. Words are never guessed.</summary>
    public Profile? Presumed => profile ?? (own.Profile is null ? null : candidates[0]);

    public async Task<string> IdentifyAsync(CancellationToken cancel)
    {
        var identity = await session.IdentifyAsync(cancel);
        profile = candidates.FirstOrDefault(known => own.Profile is not null || known.Matches(identity))
            ?? throw session.Fault(
                $"is '{identity}', for which there is no profile; known in this role: {string.Join(", ", candidates.Select(known => known.Name))}. Add one to the profiles folder"
            );
        session.Options = own.ApplyTo(profile.Link.ApplyTo(session.Options)) with
        {
            ErrorQuery = profile.ErrorQuery is "" ? null : profile.ErrorQuery,
        };
        return identity;
    }

    /// <summary>An instrument that has not been asked who it is gets asked now, so that even a run that never began can switch it off.</summary>
    public async Task<bool> CanAsync(string operation, CancellationToken cancel)
    {
        if (profile is null)
        {
            await IdentifyAsync(cancel);
        }
        return Profile.Operations.ContainsKey(operation);
    }

    public async Task DoAsync(
        string operation,
        CancellationToken cancel,
        params (string Name, object Value)[] arguments
    )
    {
        foreach (var command in await CommandsAsync(operation, cancel, arguments))
        {
            await session.CommandAsync(command, cancel);
        }
    }

    /// <summary>In the words of the presumed profile, without waiting for any answer.</summary>
    public Task DoBlindAsync(
        string operation,
        CancellationToken cancel,
        params (string Name, object Value)[] arguments
    ) => session.SendBlindAsync(Filled((Presumed ?? Profile).Operations[operation], arguments), cancel);

    /// <summary>For what an instrument may well do by itself, or lack.</summary>
    public async Task DoIfAbleAsync(
        string operation,
        CancellationToken cancel,
        params (string Name, object Value)[] arguments
    ) => await (await CanAsync(operation, cancel) ? DoAsync(operation, cancel, arguments) : Task.CompletedTask);

    public async Task<(string Query, string Reply)> AskAsync(
        string operation,
        CancellationToken cancel,
        params (string Name, object Value)[] arguments
    )
    {
        var commands = await CommandsAsync(operation, cancel, arguments);
        foreach (var command in commands[..^1])
        {
            await session.CommandAsync(command, cancel);
        }
        var reply = await session.QueryAsync(commands[^1], cancel);
        return (
            commands[^1],
            Profile.Operations[operation].Field is not int field
                ? reply
                : reply.Split(',', StringSplitOptions.TrimEntries).ElementAtOrDefault(field)
                    ?? throw session.Fault($"answered '{commands[^1]}' with too few fields")
        );
    }

    public async Task<double> ReadAsync(
        string operation,
        string unit,
        CancellationToken cancel,
        params (string Name, object Value)[] arguments
    )
    {
        var (query, reply) = await AskAsync(operation, cancel, arguments);
        return session.Number(query, reply, unit);
    }

    /// <summary>An answer that is neither yes nor no is an error: a garbled one must not read as "off".</summary>
    public async Task<bool> IsAsync(string operation, CancellationToken cancel, int channel = 1)
    {
        var (query, reply) = await AskAsync(operation, cancel, ("channel", channel));
        var test = Profile.Operations[operation];
        if ((test.Masks?.ElementAtOrDefault(channel - 1) ?? test.Mask) is int mask)
        {
            var word =
                reply is ['0', 'x' or 'X', .. var digits]
                && long.TryParse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var hex)
                    ? hex
                    : (long)session.Number(query, reply);
            return test.Is is int yes ? (word & mask) == yes : (word & mask) != 0;
        }
        var (words, said) = (
            test.Words ?? ["1", "0"],
            reply.TrimStart('+').ToUpperInvariant() switch
            {
                "ON" when test.Words is null => "1",
                "OFF" when test.Words is null => "0",
                var other => other,
            }
        );
        return words.Contains(said, StringComparer.OrdinalIgnoreCase)
            ? said.Equals(words[0], StringComparison.OrdinalIgnoreCase)
            : throw session.Fault($"answered '{query}' with '{reply}', which is none of {string.Join(", ", words)}");
    }

    public async Task<string[]> CommandsAsync(
        string operation,
        CancellationToken cancel,
        params (string Name, object Value)[] arguments
    ) =>
        await CanAsync(operation, cancel)
            ? Filled(Profile.Operations[operation], arguments)
            : throw session.Fault($"cannot do '{operation}': the profile {Profile.Name} lacks it");

    private static string[] Filled(Operation operation, (string Name, object Value)[] arguments) =>
        [
            .. operation.Send.Select(template =>
                arguments.Aggregate(template, (text, argument) =>
                    text.Replace($"{{{argument.Name}}}", Written(argument.Value))
                )
            ),
        ];

    private static string Written(object value) =>
        value switch
        {
            double number => ScpiNumber.Format(number),
            bool state => state ? "1" : "0",
            byte[] bytes => Convert.ToHexString(bytes),
            _ => $"{value}",
        };
}
