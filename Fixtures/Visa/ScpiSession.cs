using System.Text;

namespace TestStation.Visa;

/// <summary>A conversation with one instrument. Every failure is a <see cref="BenchException"/> that names it.</summary>
/// <remarks>
/// A call that does not complete leaves questions and answers out of step. The next call then opens the link afresh and
/// reads up to the instrument's identity, so that a late reply is never taken for a reading. Nothing is ever resent.
/// </remarks>
public sealed class ScpiSession(string name, VisaResource resource, ScpiOptions options, TimeProvider time, WireLog? log = null) : IDisposable
{
    private const int ErrorQueueDepth = 32;
    private readonly SemaphoreSlim turn = new(1);
    private (ITransport Transport, ReplyReader Reader)? link;
    private string? identity;
    private string? unanswered;

    public string Name => name;

    public VisaResource Resource => resource;

    /// <summary>Asks afresh, and first empties an error queue that an earlier user may have left.</summary>
    public async Task<string> IdentifyAsync(CancellationToken cancel)
    {
        identity = null;
        identity = await QueryAsync(options.IdentityQuery, cancel);
        await ErrorsAsync(cancel);
        return identity;
    }

    /// <summary>Sends a command and returns once the instrument has carried it out without complaint.</summary>
    /// <remarks>
    /// Cancelling does not interrupt it: an "output on" still in flight could otherwise overtake the "output off" that follows.
    /// </remarks>
    public async Task CommandAsync(string command, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        await SendAsync(command, CancellationToken.None);
        if (await ErrorsAsync(CancellationToken.None) is [_, ..] errors)
        {
            throw Fault($"refused '{command}': {string.Join("; ", errors)}");
        }
    }

    /// <summary>Sends a command and checks nothing.</summary>
    public Task SendAsync(string command, CancellationToken cancel) => ExchangeAsync(command, expectReply: false, null, cancel);

    /// <summary>The reply without its padding, or a block's payload as it came.</summary>
    public async Task<string> QueryAsync(string query, CancellationToken cancel, TimeSpan? timeout = null) =>
        Text(await ExchangeAsync(query, expectReply: true, timeout, cancel));

    public async Task<byte[]> QueryBlockAsync(string query, CancellationToken cancel, TimeSpan? timeout = null)
    {
        var reply = await ExchangeAsync(query, expectReply: true, timeout, cancel);
        return reply.IsBlock ? reply.Bytes : throw Fault($"answered '{query}' with '{WireLog.Printable(Text(reply))}', not a block");
    }

    public async Task<double> QueryNumberAsync(string query, string unit, CancellationToken cancel) => Number(query, await QueryAsync(query, cancel), unit);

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

    public BenchException Fault(string what, Exception? cause = null)
    {
        log?.Add(name, '!', what);
        return new BenchException($"The {name} at {resource} {what}", cause);
    }

    public void Dispose() => Drop();

    private static string Text((byte[] Bytes, bool IsBlock) reply) =>
        reply.IsBlock ? Encoding.Latin1.GetString(reply.Bytes) : Encoding.Latin1.GetString(reply.Bytes).Trim('\0', '\r', '\n', ' ', '\t');

    private async Task<List<string>> ErrorsAsync(CancellationToken cancel)
    {
        List<string> errors = [];
        while (options.ErrorQuery is { } query && errors.Count < ErrorQueueDepth)
        {
            // Only the leading code is common to all makers, and some write it with an exponent.
            var entry = await QueryAsync(query, cancel);
            if (Number(query, entry.Split(',', ' ')[0]) == 0)
            {
                break;
            }
            errors.Add(WireLog.Printable(entry));
        }
        return errors;
    }

    private async Task<(byte[] Bytes, bool IsBlock)> ExchangeAsync(string message, bool expectReply, TimeSpan? timeout, CancellationToken cancel)
    {
        if (message.Any(c => c is < ' ' or > '~'))
        {
            throw Fault($"cannot be sent '{WireLog.Printable(message)}': a command is one line of ASCII");
        }
        await turn.WaitAsync(cancel);
        try
        {
            await WithinAsync(options.Timeout, "does not respond", OpenInStepAsync, cancel);
            (byte[], bool) reply = ([], false);
            await WithinAsync(timeout ?? options.Timeout, $"did not {(expectReply ? "answer" : "take")} '{message}'", async deadline =>
            {
                unanswered = message;
                await WriteAsync(message, deadline);
                reply = expectReply ? await ReadAsync(deadline) : reply;
                unanswered = null;
            }, cancel);
            return reply;
        }
        finally
        {
            turn.Release();
        }
    }

    private async Task WithinAsync(TimeSpan timeout, string failure, Func<CancellationToken, Task> work, CancellationToken cancel)
    {
        using var timer = new CancellationTokenSource(timeout, time);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(timer.Token, cancel);
        try
        {
            await work(deadline.Token);
        }
        catch (Exception e) when (e is OperationCanceledException or IOException or ObjectDisposedException)
        {
            Drop();
            cancel.ThrowIfCancellationRequested();
            throw Fault(timer.IsCancellationRequested ? $"{failure} within {timeout.TotalMilliseconds:0} ms" : $"{failure}: {e.Message}", e);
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
            unanswered = "";
            Drop();
        }
        var transport = await resource.OpenAsync(options, cancel);
        link = (transport, new ReplyReader(transport, (byte)options.ReadTerminator));
        if (unanswered is not null)
        {
            await ProveStepAsync(cancel);
            unanswered = null;
        }
    }

    private async Task ProveStepAsync(CancellationToken cancel)
    {
        // Waiting for silence would miss a reply that is still to come; an instrument answers in order.
        await WriteAsync(options.IdentityQuery, cancel);
        while (Text(await ReadAsync(cancel)) is var reply && !(identity is null ? reply.Count(',') >= 3 && char.IsLetter(reply[0]) : reply == identity))
        {
            log?.Add(name, '!', "dropped a late reply");
        }
    }

    private Task WriteAsync(string message, CancellationToken cancel)
    {
        log?.Add(name, '>', message);
        return Link.Transport.WriteAsync(Encoding.ASCII.GetBytes(message + options.WriteTerminator), cancel);
    }

    private async Task<(byte[] Bytes, bool IsBlock)> ReadAsync(CancellationToken cancel)
    {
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
