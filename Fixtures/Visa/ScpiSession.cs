using System.Text;

namespace TestStation.Visa;

/// <summary>A conversation with one instrument. Every failure is a <see cref="BenchException"/> that names it.</summary>
/// <remarks>
/// A call that does not complete leaves questions and answers out of step. The next call then opens the link afresh and
/// reads up to the instrument's identity, so that a late reply is never taken for a reading. It resends nothing by itself.
/// </remarks>
public sealed class ScpiSession(
    string name,
    VisaResource resource,
    ScpiOptions initial,
    TimeProvider time,
    WireLog? log = null
) : IDisposable
{
    private const int ErrorQueueDepth = 32;
    private static readonly TimeSpan LongestInquest = TimeSpan.FromMilliseconds(250),
        Linger = TimeSpan.FromMilliseconds(100);
    private readonly SemaphoreSlim turn = new(1);
    private (ITransport Transport, ReplyReader Reader)? link;
    private string? identity;
    private bool outOfStep,
        errorsMayBeOld;
    private long wroteAt;

    /// <summary>They may be refined once the instrument is known.</summary>
    public ScpiOptions Options { get; set; } = initial;

    public string Name => name;

    public VisaResource Resource => resource;

    /// <summary>Asks afresh, since another instrument may have taken this address.</summary>
    public async Task<string> IdentifyAsync(CancellationToken cancel)
    {
        (identity, errorsMayBeOld) = (null, true);
        if (Options.Greeting is { } greeting)
        {
            await ExchangeAsync(greeting, ReadAsync, null, cancel);
        }
        var reply = Text(await ExchangeAsync(Options.IdentityQuery, ReadIdentityAsync, null, cancel));
        return identity =
            reply != Options.Refusal ? reply : throw Fault($"refused '{Options.IdentityQuery}' with {reply}");
    }

    /// <summary>Sends a command and returns once the instrument has carried it out without complaint.</summary>
    /// <remarks>
    /// Cancelling does not interrupt it: an "output on" still in flight could otherwise overtake the "output off" that follows.
    /// </remarks>
    public async Task CommandAsync(string command, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        if (errorsMayBeOld)
        {
            await ErrorsAsync(cancel);
        }
        await SendAsync(command, CancellationToken.None);
        if (await ErrorsAsync(CancellationToken.None) is [_, ..] errors)
        {
            throw Fault($"refused '{command}': {string.Join("; ", errors)}");
        }
    }

    /// <summary>Sends a command and checks nothing.</summary>
    public Task SendAsync(string command, CancellationToken cancel) => ExchangeAsync(command, null, null, cancel);

    /// <summary>For switching off an instrument that may still listen though it does not answer: on a new link, with nothing asked before or after.</summary>
    public async Task SendBlindAsync(IReadOnlyList<string> commands, CancellationToken cancel)
    {
        await turn.WaitAsync(cancel);
        try
        {
            Drop();
            (outOfStep, errorsMayBeOld) = (true, true);
            await WithinAsync(
                Options.Timeout,
                "cannot be reached",
                async deadline =>
                {
                    await OpenAsync(deadline);
                    foreach (var command in commands)
                    {
                        await WriteAsync(command, deadline);
                    }
                },
                cancel
            );
            // Closing a link at once can discard what has not left yet.
            await time.AtLeastAsync(Linger, CancellationToken.None);
        }
        finally
        {
            Drop();
            turn.Release();
        }
    }

    /// <summary>The reply without its padding, or a block's payload as it came.</summary>
    public async Task<string> QueryAsync(string query, CancellationToken cancel, TimeSpan? timeout = null)
    {
        try
        {
            return Text(await ExchangeAsync(query, deadline => ReadReplyAsync(query, deadline), timeout, cancel));
        }
        catch (BenchException e)
            when (e.InnerException is OperationCanceledException or TimeoutException
                && e.Message.Contains($"'{query}'", StringComparison.Ordinal)
            )
        {
            throw await ComplaintAsync(query, cancel) is { } complaint
                ? new BenchException($"{e.Message}; it reports {complaint}", e)
                : e;
        }
    }

    /// <summary>For an instrument that answers in several lines. They are gathered under one deadline.</summary>
    public async Task<string[]> QueryLinesAsync(
        string query,
        Func<string, bool> isLast,
        CancellationToken cancel,
        TimeSpan? timeout = null
    ) => Text(await ExchangeAsync(query, deadline => ReadLinesAsync(isLast, deadline), timeout, cancel)).Split('\n');

    public async Task<byte[]> QueryBlockAsync(string query, CancellationToken cancel, TimeSpan? timeout = null)
    {
        var reply = await ExchangeAsync(query, ReadAsync, timeout, cancel);
        return reply.IsBlock
            ? reply.Bytes
            : throw Fault($"answered '{query}' with '{WireLog.Printable(Text(reply))}', not a block");
    }

    public async Task<double> QueryNumberAsync(string query, string unit, CancellationToken cancel) =>
        Number(query, await QueryAsync(query, cancel), unit);

    public double Number(string query, string reply, string unit = "")
    {
        try
        {
            return ScpiNumber.Parse(reply, unit);
        }
        catch (FormatException e)
        {
            throw Fault($"gave no usable answer to '{query}': {e.Message}");
        }
    }

    public BenchException Fault(Message what, Exception? cause = null) => Fault(what.English, cause);

    [Obsolete("Give a message with a code.")]
    public BenchException Fault(string what, Exception? cause = null)
    {
        log?.Add(name, '!', what);
        return new BenchException($"The {name} at {resource} {what}", cause);
    }

    public void Dispose() => Drop();

    private static string Text((byte[] Bytes, bool IsBlock) reply) =>
        reply.IsBlock
            ? Encoding.Latin1.GetString(reply.Bytes)
            : Encoding.Latin1.GetString(reply.Bytes).Trim('\0', '\r', '\n', ' ', '\t');

    /// <summary>An instrument answers a query that it does not know with silence, and says why only in its error queue.</summary>
    private async Task<string?> ComplaintAsync(string query, CancellationToken cancel)
    {
        if (Options.ErrorQuery is not { } errorQuery || query == errorQuery)
        {
            return null;
        }
        using var brief = new CancellationTokenSource(
            Options.Timeout / 2 < LongestInquest ? Options.Timeout / 2 : LongestInquest,
            time
        );
        using var either = CancellationTokenSource.CreateLinkedTokenSource(brief.Token, cancel);
        try
        {
            return await ErrorsAsync(either.Token) is [.., var last] ? last : null;
        }
        catch (Exception e) when (e is BenchException or OperationCanceledException)
        {
            return null;
        }
    }

    private async Task<List<string>> ErrorsAsync(CancellationToken cancel)
    {
        List<string> errors = [];
        while (Options.ErrorQuery is { } query && errors.Count < ErrorQueueDepth)
        {
            // Only the leading code is common to all makers, and some write it with an exponent.
            var entry = await QueryAsync(query, cancel);
            if (Number(query, entry.Split(',', ' ')[0]) == 0)
            {
                break;
            }
            errors.Add(WireLog.Printable(entry));
        }
        errorsMayBeOld = false;
        return errors;
    }

    private async Task<(byte[] Bytes, bool IsBlock)> ExchangeAsync(
        string message,
        Func<CancellationToken, Task<(byte[] Bytes, bool IsBlock)>>? read,
        TimeSpan? timeout,
        CancellationToken cancel
    )
    {
        if (message.Any(c => c is < ' ' or > '~'))
        {
            throw Fault($"cannot be sent '{WireLog.Printable(message)}': a command is one line of ASCII");
        }
        using var booked = TimeSheet.Book(Spent.OnInstruments);
        await turn.WaitAsync(cancel);
        try
        {
            await WithinAsync(Options.Timeout, "does not respond", OpenInStepAsync, cancel);
            (byte[], bool) reply = ([], false);
            await WithinAsync(
                timeout ?? Options.Timeout,
                $"did not {(read is null ? "take" : "answer")} '{message}'",
                async deadline =>
                {
                    (outOfStep, Link.Transport.Timeout) = (true, timeout ?? Options.Timeout);
                    await WriteAsync(message, deadline);
                    reply = read is null ? reply : await read(deadline);
                    outOfStep = false;
                },
                cancel
            );
            return reply;
        }
        finally
        {
            turn.Release();
        }
    }

    private async Task WithinAsync(
        TimeSpan timeout,
        string failure,
        Func<CancellationToken, Task> work,
        CancellationToken cancel
    )
    {
        using var timer = new CancellationTokenSource(timeout, time);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(timer.Token, cancel);
        try
        {
            await work(deadline.Token);
        }
        catch (Exception e)
            when (e is OperationCanceledException or IOException or TimeoutException or InvalidOperationException)
        {
            Drop();
            errorsMayBeOld = true;
            cancel.ThrowIfCancellationRequested();
            throw Fault(
                timer.IsCancellationRequested || e is TimeoutException
                    ? $"{failure} within {timeout.TotalMilliseconds:0} ms"
                    : $"{failure}: {e.Message}",
                e
            );
        }
    }

    private async Task OpenInStepAsync(CancellationToken cancel)
    {
        if (link is { Reader: var reader })
        {
            try
            {
                if (!await reader.HasStrayAsync(cancel))
                {
                    return;
                }
            }
            catch (IOException e)
            {
                // It hung up while idle. Nothing was lost, so the command can go over a new link.
                log?.Add(name, '!', e.Message);
            }
            outOfStep = true;
            Drop();
        }
        await OpenAsync(cancel);
        if (outOfStep)
        {
            await ProveStepAsync(cancel);
            outOfStep = false;
        }
    }

    private async Task OpenAsync(CancellationToken cancel)
    {
        var transport = await resource.OpenAsync(Options, cancel);
        link = (transport, new ReplyReader(transport, (byte)Options.ReadTerminator));
        transport.Timeout = Options.Timeout;
        if (Options.Password is { } password)
        {
            await transport.WriteAsync(Encoding.UTF8.GetBytes($"AUTH {password}{Options.WriteTerminator}"), cancel);
        }
    }

    private async Task ProveStepAsync(CancellationToken cancel)
    {
        if (Options.Greeting is { } greeting)
        {
            // It may have been switched off and on meanwhile.
            await WriteAsync(greeting, cancel);
            await ReadAsync(cancel);
        }
        // Waiting for silence would miss a reply that is still to come; an instrument answers in order.
        await WriteAsync(Options.IdentityQuery, cancel);
        while (true)
        {
            var reply = Text(await ReadIdentityAsync(cancel));
            // Where nothing is known of it yet, it has given no reading either, unless it speaks SCPI and was never asked who it is.
            if (
                identity is not null
                    ? reply.EndsWith(identity, StringComparison.Ordinal)
                    : Options.IdentityQuery != "*IDN?" || IsScpiIdentity(reply)
            )
            {
                identity ??= reply;
                return;
            }
            log?.Add(name, '!', "dropped a late reply");
        }
    }

    private static bool IsScpiIdentity(string reply) => reply.Count(',') >= 3 && char.IsLetter(reply[0]);

    private Task<(byte[] Bytes, bool IsBlock)> ReadIdentityAsync(CancellationToken cancel) =>
        Options.IdentityEnd is { } end
            ? ReadLinesAsync(line => line == end || line == Options.Refusal, cancel)
            : ReadAsync(cancel);

    /// <summary>An earlier try at getting into step may have left an identity of its own on the way.</summary>
    private async Task<(byte[] Bytes, bool IsBlock)> ReadReplyAsync(string query, CancellationToken cancel)
    {
        while (true)
        {
            var reply = await ReadAsync(cancel);
            if (
                identity is null
                || !IsScpiIdentity(identity)
                || Text(reply) != identity
                || query.Contains(Options.IdentityQuery, StringComparison.OrdinalIgnoreCase)
            )
            {
                return reply;
            }
        }
    }

    private async Task<(byte[] Bytes, bool IsBlock)> ReadLinesAsync(Func<string, bool> isLast, CancellationToken cancel)
    {
        List<string> lines = [];
        do
        {
            lines.Add(Text(await ReadAsync(cancel)));
        } while (!isLast(lines[^1]));
        return (Encoding.Latin1.GetBytes(string.Join('\n', lines)), false);
    }

    private async Task WriteAsync(string message, CancellationToken cancel)
    {
        await time.AtLeastAsync(Options.Pause - time.GetElapsedTime(wroteAt), cancel);
        log?.Add(name, '>', message);
        await Link.Transport.WriteAsync(Encoding.ASCII.GetBytes(message + Options.WriteTerminator), cancel);
        wroteAt = time.GetTimestamp();
    }

    private async Task<(byte[] Bytes, bool IsBlock)> ReadAsync(CancellationToken cancel)
    {
        await time.AtLeastAsync(Options.Pause - time.GetElapsedTime(wroteAt), cancel);
        var reply = await Link.Reader.ReadAsync(cancel);
        log?.Add(name, '<', reply.IsBlock ? $"(block of {reply.Bytes.Length} bytes)" : Text(reply));
        return reply;
    }

    private (ITransport Transport, ReplyReader Reader) Link => link ?? throw new IOException("the link was closed");

    private void Drop()
    {
        link?.Transport.Dispose();
        link = null;
    }
}
