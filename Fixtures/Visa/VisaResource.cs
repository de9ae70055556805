using System.Globalization;
using System.Text.RegularExpressions;

namespace TestStation.Visa;

/// <summary>An instrument's address, as a VISA resource string.</summary>
public abstract partial record VisaResource(string Text)
{
    /// <exception cref="FormatException">The text is no resource string that the station can open.</exception>
    public static VisaResource Parse(string text)
    {
        text = text.Trim();
        return Socket().Match(text) is { Success: true } socket
            ? new SocketResource(text, socket.Groups["host"].Value.Trim('[', ']'), Port(text, socket.Groups["port"].Value))
            : throw new FormatException($"'{text}' is not a VISA resource such as TCPIP::host::5025::SOCKET");
    }

    public sealed override string ToString() => Text;

    internal abstract Task<ITransport> OpenAsync(ScpiOptions options, CancellationToken cancel);

    private static int Port(string text, string digits) => int.TryParse(digits, CultureInfo.InvariantCulture, out var port) && port is > 0 and < 65536
        ? port
        : throw new FormatException($"'{text}': the port must be from 1 to 65535");

    [GeneratedRegex(@"^TCPIP[0-9]*::(?<host>\[[0-9a-f:.%]+\]|[a-z0-9._-]{1,253})::(?<port>[0-9]+)::SOCKET$", RegexOptions.IgnoreCase)]
    private static partial Regex Socket();
}

internal sealed record SocketResource(string Text, string Host, int Port) : VisaResource(Text)
{
    internal override async Task<ITransport> OpenAsync(ScpiOptions options, CancellationToken cancel) => await SocketTransport.ConnectAsync(Host, Port, cancel);
}
