using System.Net;

namespace TestStation.Station.Web;

/// <summary>Where the console listens.</summary>
internal sealed class ListenAddresses
{
    private static readonly string[] EveryAddress = ["0.0.0.0", "[::]"];

    private readonly List<BindingAddress> addresses;

    private ListenAddresses(List<BindingAddress> addresses) => this.addresses = addresses;

    public string[] Urls => [.. addresses.Select(address => address.ToString())];

    public IEnumerable<string> Hosts => addresses.Select(address => address.Host).Except(EveryAddress);

    public bool NeedCertificate => addresses.Exists(address => address.Scheme == "https");

    public bool SendPlainTextOverNetwork =>
        addresses.Exists(address => address.Scheme == "http" && !IsLoopback(address));

    /// <param name="urls">Separated by semicolons.</param>
    public static ListenAddresses Parse(string urls) =>
        new([.. urls.Split(';', StringSplitOptions.TrimEntries).Select(ParseOne)]);

    private static bool IsLoopback(BindingAddress address) =>
        address.Host == "localhost" || IPAddress.IsLoopback(IPAddress.Parse(address.Host));

    private static BindingAddress ParseOne(string url)
    {
        var withoutWildcards = url.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0");
        if (!Uri.TryCreate(withoutWildcards, UriKind.Absolute, out var uri) || !IsExact(uri))
        {
            throw new InputException(
                new Message(
                    "web.bad-address",
                    $"'{Names.Shorten(url)}' is not an address to listen on, such as http://127.0.0.1:5080; "
                        + $"give this computer's name as console.hosts in the settings"
                )
            );
        }

        return BindingAddress.Parse($"{uri.Scheme}://{uri.Host}:{uri.Port}");
    }

    /// <summary>The server would take any other name, or a mistyped port, to mean every address of the computer.</summary>
    private static bool IsExact(Uri uri)
    {
        if (uri is not { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" })
        {
            return false;
        }

        return uri.Host == "localhost" ? uri.Port != 0 : IPAddress.TryParse(uri.Host, out _);
    }
}
