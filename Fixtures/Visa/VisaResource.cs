using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace TestStation.Visa;

/// <summary>An instrument's address, as a VISA resource string.</summary>
public sealed partial class VisaResource
{
    private const int MaxLength = 400;
    private const string Host = @"^TCPIP[0-9]*::(?<host>\[[0-9a-f:.%]+\]|[a-z0-9._-]{1,253})";
    private const string Id = "(0x[0-9a-f]{1,4}|[0-9]{1,5})";
    private readonly Func<ScpiOptions, CancellationToken, Task<ITransport>> open;

    private VisaResource(string text, string place, Func<ScpiOptions, CancellationToken, Task<ITransport>> open) =>
        (Text, Place, this.open) = (text, place.ToLowerInvariant().Replace("localhost", "127.0.0.1"), open);

    public string Text { get; }

    /// <summary>The same for two spellings of one address.</summary>
    public string Place { get; }

    /// <exception cref="FormatException">The text is no resource string.</exception>
    public static VisaResource Parse(string text)
    {
        text = text.Trim();
        int Port(Group digits) =>
            int.TryParse(digits.Value, CultureInfo.InvariantCulture, out var port) && port is > 0 and < 65536
                ? port
                : throw new FormatException($"'{WireLog.Printable(text)}': the port must be from 1 to 65535");
        static string HostOf(Match match) => match.Groups["host"].Value.Trim('[', ']');

        // Ignoring case, the Kelvin sign would match a K.
        if (text.Length > MaxLength || !Ascii.IsValid(text))
        {
            throw new FormatException(
                $"'{WireLog.Printable(text)}' is not a VISA resource, which has at most {MaxLength} characters, all ASCII"
            );
        }
        if (Socket().Match(text) is { Success: true } socket && Port(socket.Groups["port"]) is var port)
        {
            return new(text, $"{HostOf(socket)} {port}", async (_, cancel) =>
                await SocketTransport.ConnectAsync(HostOf(socket), port, cancel)
            );
        }
        if (ThroughVendor().IsMatch(text))
        {
            return new(text, Board().Replace(text, "$1"), (options, cancel) =>
                VendorTransport.OpenAsync(text, options, cancel)
            );
        }
        if (Vxi11().Match(text) is { Success: true } lan)
        {
            var (device, corePort) = (
                lan.Groups["device"] is { Success: true } named ? named.Value : "inst0",
                lan.Groups["port"].Success ? Port(lan.Groups["port"]) : (int?)null
            );
            return new(text, $"{HostOf(lan)} {corePort} {device}", async (options, cancel) =>
                await Vxi11Transport.ConnectAsync(HostOf(lan), corePort, device, options, cancel)
            );
        }
        if (Serial().Match(text) is { Success: true } serial)
        {
            var name =
                !serial.Groups["number"].Success ? serial.Groups["name"].Value
                : OperatingSystem.IsWindows() ? $"COM{Port(serial.Groups["number"])}"
                : $"/dev/ttyS{Port(serial.Groups["number"]) - 1}";
            return new(text, name, (options, cancel) =>
                Task.Run<ITransport>(() => new SerialTransport(name, options.Serial), cancel)
            );
        }
        throw new FormatException(
            $"'{WireLog.Printable(text)}' is not a VISA resource such as TCPIP::host::5025::SOCKET, TCPIP::host::INSTR, ASRL3::INSTR, USB::vendor::product::serial::INSTR or GPIB::7::INSTR"
        );
    }

    public override string ToString() => Text;

    internal Task<ITransport> OpenAsync(ScpiOptions options, CancellationToken cancel) => open(options, cancel);

    [GeneratedRegex(Host + @"::(?<port>[0-9]+)::SOCKET\z", RegexOptions.IgnoreCase)]
    private static partial Regex Socket();

    [GeneratedRegex(
        Host + @"(,(?<port>[0-9]+))?(::(?!(INSTR|SOCKET)\z)(?<device>[a-z][a-z0-9_,]{0,63}))?(::INSTR)?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Vxi11();

    [GeneratedRegex(
        @"^ASRL((?<number>[0-9]+)|(?<name>COM[0-9]{1,3}|/[!-~]{1,200}?))(::INSTR)?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Serial();

    [GeneratedRegex(
        $@"({Host}::hislip[0-9]+(,[0-9]{{1,5}})?|^USB[0-9]*::{Id}::{Id}::[a-z0-9._-]{{1,64}}(::[0-9]{{1,3}})?|^GPIB[0-9]*(::([12]?[0-9]|30)){{1,2}})(::INSTR)?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ThroughVendor();

    [GeneratedRegex(@"^([a-z]+)0(?=::)|::INSTR\z", RegexOptions.IgnoreCase)]
    private static partial Regex Board();
}
