namespace TestStation.Records;

internal static class SupplierMessages
{
    public static Message NoneNamed { get; } =
        new("supplier.none-named", "No supplier is named, so no supplier's tightened inspection applies to this lot");

    public static Message New(string name) =>
        new("supplier.new", $"{Names.Shorten(name)} is a new supplier, and begins on normal inspection");

    public static Message Near(string name, string known) =>
        new(
            "supplier.near",
            $"{Names.Shorten(name)} is a new supplier, and begins on normal inspection. Is it {known}? Then the lot needs that name"
        );

    public static Message NotListed(string name, IEnumerable<string> listed)
    {
        var names = Message.List(listed.Select(Message.Verbatim));
        return string.IsNullOrWhiteSpace(name)
            ? new Message("supplier.needed", $"Name one of the listed suppliers: {names}")
            : new Message("supplier.not-listed", $"'{Names.Shorten(name)}' is not among the listed suppliers: {names}");
    }

    public static Message ListedAlready(string name) => new("supplier.listed-already", $"{name} is listed already");

    public static Message BadName(int longest) =>
        new("supplier.bad-name", $"A supplier's name has 1 to {longest} printable characters");
}
