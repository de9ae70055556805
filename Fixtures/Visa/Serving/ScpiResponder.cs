using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace TestStation.Visa;

/// <summary>The SCPI manners of an instrument: short and long forms, an error queue, and silence after a bad query.</summary>
public abstract partial class ScpiResponder
{
    private const int QueueDepth = 20;
    private readonly List<(Regex Header, Func<Request, object?> Run)> handlers = [];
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
        Query("*OPC?", _ => hasOperationComplete ? "1" : throw ScpiException.Undefined);
        Query("SYSTem:ERRor[:NEXT]?", _ => errors.TryDequeue(out var error) ? error : noError);
        Command("*CLS", _ => errors.Clear());
    }

    public byte[]? Answer(string line)
    {
        List<object> replies;
        lock (gate)
        {
            replies =
            [
                .. line.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Select(Run)
                    .OfType<object>(),
            ];
        }
        return replies switch
        {
            [] => null,
            [Func<byte[]> slow] when slow() is var block =>
            [
                .. Encoding.ASCII.GetBytes($"#9{block.Length:D9}"),
                .. block,
                (byte)'\n',
            ],
            _ => Encoding.ASCII.GetBytes(string.Join(';', replies) + "\n"),
        };
    }

    protected static string Exponent(double value) =>
        value.ToString("+0.00000000E+00;-0.00000000E+00", CultureInfo.InvariantCulture);

    /// <param name="header">As manuals print it: capitals are the short form, brackets are optional, and # is a number.</param>
    /// <param name="run">Gives text, nothing, or a function that makes a block outside the gate.</param>
    protected void Query(string header, Func<Request, object?> run)
    {
        var pattern = Mnemonic()
            .Replace(header.Replace("*", @"\*").Replace("?", @"\?"), "$1(?:$2)?")
            .Replace("[", "(?:")
            .Replace("]", ")?")
            .Replace("#", "([0-9])");
        handlers.Add((new Regex($"^:?{pattern}$", RegexOptions.IgnoreCase), run));
    }

    protected void Command(string header, Action<Request> run) => Query(header, request =>
        {
            run(request);
            return null;
        });

    private object? Run(string message)
    {
        var parts = message.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries);
        try
        {
            foreach (var (header, run) in handlers)
            {
                if (header.Match(parts[0]) is { Success: true } match)
                {
                    return run(
                        new Request(
                            match.Groups[1].Value,
                            [
                                .. Argument()
                                    .Matches(parts.ElementAtOrDefault(1) ?? "")
                                    .Select(argument => argument.Value.Trim()),
                            ]
                        )
                    );
                }
            }
            throw ScpiException.Undefined;
        }
        catch (ScpiException error)
        {
            if (errors.Count < QueueDepth)
            {
                errors.Enqueue(error.Message);
            }
            return null;
        }
    }

    [GeneratedRegex("([A-Z])([a-z]+)")]
    private static partial Regex Mnemonic();

    [GeneratedRegex(@"\s*\([^)]*\)|[^,]+")]
    private static partial Regex Argument();
}
