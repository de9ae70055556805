using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace TestStation.Visa;

/// <summary>
/// What every SCPI instrument does: short and long forms, an error queue, and silence after a bad query.
/// </summary>
public abstract partial class ScpiResponder
{
    // Errors beyond these are lost.
    private const int ErrorQueueDepth = 20;

    private readonly List<Handler> handlers = [];
    private readonly Queue<string> errors = new();
    private readonly Lock gate;

    /// <param name="gate">Held while a line is carried out.</param>
    protected ScpiResponder(
        Lock gate,
        string identity,
        string noError = "+0,\"No error\"",
        bool hasOperationComplete = true
    )
    {
        this.gate = gate;
        Query("*IDN?", _ => identity);
        Query("*OPC?", _ => AnswerOperationComplete(hasOperationComplete));
        Query("SYSTem:ERRor[:NEXT]?", _ => errors.Count > 0 ? errors.Dequeue() : noError);
        Command("*CLS", _ => errors.Clear());
    }

    /// <returns>The reply with its terminator, or none if nothing in the line has one.</returns>
    public byte[]? Answer(string line)
    {
        var replies = RunLine(line);
        if (replies.Count == 0)
        {
            return null;
        }

        if (replies is [Func<byte[]> makePayload])
        {
            return ToBlock(makePayload());
        }

        return Encoding.ASCII.GetBytes(string.Join(';', replies) + "\n");
    }

    protected static string Exponent(double value) =>
        value.ToString("+0.00000000E+00;-0.00000000E+00", CultureInfo.InvariantCulture);

    /// <param name="header">
    /// As manuals print it: capitals are the short form, brackets are optional, and # is a number.
    /// </param>
    /// <param name="run">Gives text, nothing, or a function that makes a block outside the gate.</param>
    protected void Query(string header, Func<Request, object?> run) => handlers.Add(new Handler(ToRegex(header), run));

    protected void Command(string header, Action<Request> run)
    {
        object? RunWithoutReply(Request request)
        {
            run(request);
            return null;
        }

        Query(header, RunWithoutReply);
    }

    private static string AnswerOperationComplete(bool isSupported)
    {
        if (!isSupported)
        {
            throw ScpiException.Undefined;
        }

        return "1";
    }

    /// <summary>An IEEE 488.2 block whose length has nine digits.</summary>
    private static byte[] ToBlock(byte[] payload)
    {
        var header = Encoding.ASCII.GetBytes($"#9{payload.Length:D9}");
        return [.. header, .. payload, (byte)'\n'];
    }

    private static Regex ToRegex(string header)
    {
        var escaped = header.Replace("*", @"\*").Replace("?", @"\?");
        var withShortForms = LongFormTail().Replace(escaped, "$1(?:$2)?");
        var withOptionalParts = withShortForms.Replace("[", "(?:").Replace("]", ")?");
        var withSuffix = withOptionalParts.Replace("#", "([0-9])");
        return new Regex($"^:?{withSuffix}$", RegexOptions.IgnoreCase);
    }

    private List<object> RunLine(string line)
    {
        var messages = line.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        List<object> replies = [];
        lock (gate)
        {
            foreach (var message in messages)
            {
                var reply = RunOrQueueError(message);
                if (reply is not null)
                {
                    replies.Add(reply);
                }
            }
        }

        return replies;
    }

    private object? RunOrQueueError(string message)
    {
        try
        {
            return Run(message);
        }
        catch (ScpiException error)
        {
            if (errors.Count < ErrorQueueDepth)
            {
                errors.Enqueue(error.Message);
            }

            return null;
        }
    }

    private object? Run(string message)
    {
        var parts = message.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries);
        var header = parts[0];
        var argumentList = parts.Length > 1 ? parts[1] : "";
        foreach (var handler in handlers)
        {
            var match = handler.Header.Match(header);
            if (match.Success)
            {
                var arguments = Argument().Matches(argumentList).Select(argument => argument.Value.Trim());
                return handler.Run(new Request(Suffix: match.Groups[1].Value, [.. arguments]));
            }
        }

        throw ScpiException.Undefined;
    }

    /// <summary>The last capital of a mnemonic, and the small letters that its short form leaves out.</summary>
    [GeneratedRegex("([A-Z])([a-z]+)")]
    private static partial Regex LongFormTail();

    /// <summary>A channel list such as <c>(@1,2)</c>, or anything else up to the next comma.</summary>
    [GeneratedRegex(@"\s*\([^)]*\)|[^,]+")]
    private static partial Regex Argument();

    private sealed record Handler(Regex Header, Func<Request, object?> Run);
}
