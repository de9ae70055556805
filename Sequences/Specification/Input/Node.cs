using System.Globalization;

namespace TestStation.Specification;

/// <summary>A piece of a YAML file that remembers where it stands, so that every complaint can name its line.</summary>
internal sealed record Node(string File, int Line, string Path)
{
    public string? Scalar { get; init; }

    public IReadOnlyList<Node>? Items { get; init; }

    public OrderedDictionary<string, Node>? Fields { get; init; }

    public string Place => $"{File}:{Line}";

    public Node this[string key] => Optional(key) ?? throw Error($"'{key}' is missing");

    public Node? Optional(string key) => Map().GetValueOrDefault(key);

    public InputException Error(Message cause) =>
        InputException.At(Path.Length > 0 ? $"{Place}: {Path}" : Place, cause);

    [Obsolete("Give a message with a code.")]
    public InputException Error(string cause) => Error(Message.Stored(cause));

    public OrderedDictionary<string, Node> Map() => Fields ?? throw Error("expected keys with values here");

    /// <summary>Refuses any other key: a misspelt limit must not be read as no limit.</summary>
    public Node Only(params IReadOnlyCollection<string> keys)
    {
        foreach (
            var (key, value) in Map()
                .Where(field => !keys.Contains(field.Key) && !keys.Contains(field.Key, KeyComparer.Instance))
        )
        {
            throw (value with { Path = Path }).Error(
                char.IsAsciiDigit(key[0]) && value.Scalar == ""
                    // Between braces a comma ends the value, and the decimals become the next key.
                    ? $"',{Names.Shorten(key)}' looks like the end of a number; write a decimal point, not a comma"
                    : Names.Unknown("key", key, keys)
            );
        }
        return this;
    }

    public IReadOnlyList<Node> List() => Items ?? throw Error("expected a list here");

    public string Text() => Scalar is { Length: > 0 } and not "~" ? Scalar : throw Error("expected a value here");

    public double In(string unit)
    {
        try
        {
            return Units.Read(Text(), unit);
        }
        catch (FormatException e)
        {
            throw Error(e.Message);
        }
    }

    public double Positive(string unit) =>
        In(unit) is > 0 and var value ? value : throw Error($"'{Scalar}' must be above zero");

    public TimeSpan Duration() =>
        In("ms") is >= 0 and <= 86_400_000 and var ms
            ? TimeSpan.FromMilliseconds(ms)
            : throw Error($"'{Scalar}' must be between zero and a day");

    public int Whole(int min, int max)
    {
        var text = Names.Narrow(Text());
        var parsed = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase)
            ? int.TryParse(text.AsSpan(2), NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var value)
            : int.TryParse(text, CultureInfo.InvariantCulture, out value);
        return parsed && value >= min && value <= max
            ? value
            : throw Error($"'{text}' must be a whole number from {min} to {max}");
    }

    public bool Flag() =>
        Text().ToLowerInvariant() switch
        {
            "true" or "yes" => true,
            "false" or "no" => false,
            _ => throw Error($"'{Scalar}' must be true or false"),
        };

    public byte[] Bytes()
    {
        try
        {
            return Convert.FromHexString(
                Names.Narrow(Text()).Replace("0x", "", StringComparison.OrdinalIgnoreCase).Replace(" ", "")
            );
        }
        catch (FormatException)
        {
            throw Error($"'{Scalar}' must be bytes in hex, such as 3A 55");
        }
    }

    public T As<T>(string what)
        where T : struct, Enum => Names.Find<T>(Text()) ?? throw Error(Names.Unknown(what, Text(), Names.All<T>()));

    /// <summary>This node laid over an included one: keys merge, a list or a value replaces, and ~ removes.</summary>
    public Node Over(Node below)
    {
        if (Fields is null || below.Fields is null)
        {
            return this;
        }
        var merged = new OrderedDictionary<string, Node>(below.Fields, KeyComparer.Instance);
        foreach (var (key, value) in Fields)
        {
            if (value.Scalar == "~" && merged.Remove(key))
            {
                continue;
            }
            merged[key] = merged.TryGetValue(key, out var under) ? value.Over(under) : value;
        }
        // A changed limit must not go on citing the datasheet, which says something else.
        bool Changes(string key) =>
            Fields.TryGetValue(key, out var value) && value.Scalar != below.Fields.GetValueOrDefault(key)?.Scalar;
        if (
            (Changes("min") || Changes("max"))
            && !Fields.ContainsKey("source")
            && merged.Remove("source", out var source)
            && !Fields.ContainsKey("assumed")
        )
        {
            merged["assumed"] = this with
            {
                Fields = null,
                Scalar = $"Changed in {System.IO.Path.GetFileName(File)} from the figure of {source.Scalar}.",
            };
        }
        return this with { Fields = merged };
    }
}
