using System.Globalization;

namespace TestStation.Specification;

/// <summary>
/// Reads one way of writing a table. They differ most in whether a count includes the command byte. A reader logs an
/// error and goes on, and its commands mean nothing unless the log stays free of them.
/// </summary>
/// <param name="code">With its comments and dead branches blanked out.</param>
internal abstract class InitReader(string code, InitLog log)
{
    // Below ten, a number is the same in hex and in decimal.
    private const int LargestUnambiguous = 9;

    private readonly List<PendingCommand> commands = [];

    protected string Code => code;

    protected InitLog Log => log;

    /// <summary>How many bytes the command being read has so far.</summary>
    protected int CommandLength => commands is [.., var last] ? last.Bytes.Count : 0;

    public IReadOnlyList<PanelCommand> Read()
    {
        ReadCommands();
        return [.. commands.Select(command => command.ToPanelCommand())];
    }

    protected abstract void ReadCommands();

    protected void BeginCommand(IEnumerable<byte> bytes) => commands.Add(new PendingCommand([.. bytes]));

    protected void AppendData(int at, byte value)
    {
        // A wait ends a command.
        if (commands is [.., { WaitMs: 0 } last])
        {
            last.Bytes.Add(value);
        }
        else
        {
            log.Error(at, InitMessages.DataWithoutCommand);
        }
    }

    /// <summary>A wait before the first command is covered by the reset's own.</summary>
    protected void AddWait(double milliseconds)
    {
        if (commands is [.., var last])
        {
            last.WaitMs += milliseconds;
        }
    }

    /// <summary>A count or a time, in C's spelling.</summary>
    protected int ParseNumber(int at, string text)
    {
        text = text.Trim();
        var isHex = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        var digits = isHex ? text[2..] : text;
        var style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        if (ushort.TryParse(digits, style, CultureInfo.InvariantCulture, out var value))
        {
            return value;
        }

        log.Error(at, InitMessages.NotANumber(text));
        return 0;
    }

    /// <summary>
    /// Tables are in hex throughout, so a bare 98 has lost its 0x on the way, and would be sent as 62.
    /// </summary>
    protected byte ParseByte(int at, string text)
    {
        var value = ParseNumber(at, text);
        if (value > byte.MaxValue)
        {
            log.Error(at, InitMessages.NotAByte(text.Trim()));
        }
        else if (value > LargestUnambiguous && !text.Contains('x', StringComparison.OrdinalIgnoreCase))
        {
            log.Error(at, InitMessages.NotInHex(text.Trim()));
        }

        return (byte)value;
    }

    protected byte[] ParseBytes(int at, string[] texts) => Array.ConvertAll(texts, text => ParseByte(at, text));

    private sealed class PendingCommand(List<byte> bytes)
    {
        public List<byte> Bytes => bytes;

        public double WaitMs { get; set; }

        public PanelCommand ToPanelCommand() => new([.. bytes], TimeSpan.FromMilliseconds(WaitMs));
    }
}
