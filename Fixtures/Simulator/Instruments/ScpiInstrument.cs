using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace TestStation.Simulator;

/// <summary>The SCPI manners of a simulated instrument: short and long forms, an error queue, and silence after a bad query.</summary>
internal abstract partial class ScpiInstrument
{
    private const int QueueDepth = 20;
    private readonly List<(Regex Header, Func<Request, object?> Run)> handlers = [];
    private readonly Queue<string> errors = new();

    protected ScpiInstrument(Nest nest, string identity)
    {
        Nest = nest;
        Query("*IDN?", _ => identity);
        Query("*OPC?", _ => "1");
        Query("SYSTem:ERRor[:NEXT]?", _ => errors.TryDequeue(out var error) ? error : "+0,\"No error\"");
        Command("*CLS", _ => errors.Clear());
    }

    protected Nest Nest { get; }

    protected SimulatedModule Module => Nest.Module;

    public byte[]? Answer(string line)
    {
        List<object> replies;
        lock (Nest.Gate)
        {
            replies = [.. line.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(Run).OfType<object>()];
        }
        return replies switch
        {
            [] => null,
            [Func<byte[]> slow] when slow() is var block => [.. Encoding.ASCII.GetBytes($"#9{block.Length:D9}"), .. block, (byte)'\n'],
            _ => Encoding.ASCII.GetBytes(string.Join(';', replies) + "\n"),
        };
    }

    protected static string Exponent(double value) => value.ToString("+0.00000000E+00;-0.00000000E+00", CultureInfo.InvariantCulture);

    /// <param name="header">As manuals print it: capitals are the short form, brackets are optional, and # is a number.</param>
    /// <param name="run">Gives text, nothing, or a function that makes a block once the bench is unlocked.</param>
    protected void Query(string header, Func<Request, object?> run)
    {
        var pattern = Mnemonic().Replace(header.Replace("*", @"\*").Replace("?", @"\?"), "$1(?:$2)?").Replace("[", "(?:").Replace("]", ")?").Replace("#", "([0-9])");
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
                    return run(new Request(match.Groups[1].Value, [.. Argument().Matches(parts.ElementAtOrDefault(1) ?? "").Select(argument => argument.Value.Trim())]));
                }
            }
            throw new ScpiError(-113, "Undefined header");
        }
        catch (ScpiError error)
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

internal sealed class ScpiError(int code, string text) : Exception($"{code:+0;-0},\"{text}\"")
{
    public static ScpiError OutOfRange => new(-222, "Data out of range");

    public static ScpiError IllegalValue => new(-224, "Illegal parameter value");

    public static ScpiError Conflict => new(-221, "Settings conflict");
}

/// <param name="Suffix">The number in the header, if it has one.</param>
internal sealed record Request(string Suffix, string[] Arguments)
{
    public string Word(int index) => index < Arguments.Length ? Arguments[index].Trim('"', '\'').ToUpperInvariant() : throw new ScpiError(-109, "Missing parameter");

    public double Number(int index, double min, double max) =>
        !double.TryParse(Word(index), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? throw ScpiError.IllegalValue
        : value >= min && value <= max ? value
        : throw ScpiError.OutOfRange;

    public int Whole(int index, int min, int max) => (int)Number(index, min, max);

    public bool Switch(int index) => Word(index) switch
    {
        "1" or "ON" => true,
        "0" or "OFF" => false,
        _ => throw ScpiError.IllegalValue,
    };

    public byte[] Bytes(int index) =>
        Word(index) is { Length: > 0 } hex && hex.Length % 2 == 0 && hex.All(char.IsAsciiHexDigit) ? Convert.FromHexString(hex) : throw ScpiError.IllegalValue;
}
