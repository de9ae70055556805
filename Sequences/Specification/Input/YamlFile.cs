using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace TestStation.Specification;

/// <summary>Parses one YAML document into <see cref="Node"/>s.</summary>
internal sealed class YamlFile
{
    private const int MaxDepth = 24;
    private const int MaxNodes = 200_000;
    private const int MaxKeyLength = 200;
    private readonly Dictionary<AnchorName, (Node Node, int Size)> anchors = [];
    private readonly Parser parser;
    private readonly string file;
    private int nodes;

    private YamlFile(string file, string text) => (this.file, parser) = (file, new Parser(new StringReader(text)));

    public static Node Parse(string file, string text)
    {
        // Pasting and Chinese input methods bring spaces that look like any other, but are none to YAML.
        var reader = new YamlFile(file, text.Replace('\u00A0', ' ').Replace('\u3000', ' '));
        try
        {
            return reader.Document();
        }
        catch (YamlException e)
        {
            // A tab's error starts where its mapping does.
            var tabbed = e.Message.Contains("tab as indentation", StringComparison.Ordinal)
                ? Array.FindIndex(text.Split('\n'), row => row.TrimStart(' ').StartsWith('\t'))
                : -1;
            var line = Math.Max((int)e.Start.Line, tabbed + 1);
            throw new InputException($"{file}:{line}: not valid YAML: {e.Message}{Hint(text, line)}");
        }
        catch (InvalidOperationException)
        {
            // YamlDotNet's scanner throws this, with no place, for some unclosed brackets.
            throw new InputException(
                $"{file}:{reader.parser.Current?.End.Line ?? 1}: not valid YAML: a bracket or quotation mark near here is never closed"
            );
        }
    }

    /// <summary>For a slip that can hardly be seen in an editor. The parser may notice it only on the next line.</summary>
    private static string Hint(string text, int line) =>
        text.Split('\n').Skip(line - 2).Take(2).Any(row => row.Split('#')[0].Contains('：'))
            ? " A key ends in a plain colon and a space, not in the full-width ：."
            : "";

    private Node Document()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            throw new InputException($"{file}: the file is empty");
        }
        var root = Read("", 0);
        parser.Consume<DocumentEnd>();
        return parser.Accept<DocumentStart>(out var second)
            ? throw new InputException($"{file}:{second.Start.Line}: a second document starts here; a file holds one")
            : root;
    }

    private Node Read(string path, int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        var node = new Node(file, (int)start.Start.Line, path);
        var before = nodes;
        // A long text counts as many values, or its aliases would multiply it unchecked.
        nodes += 1 + ((start as Scalar)?.Value.Length ?? 0) / MaxKeyLength;
        if (depth > MaxDepth || nodes > MaxNodes)
        {
            throw (node with { Path = "" }).Error($"more than {MaxDepth} levels or {MaxNodes} values");
        }
        if (start is AnchorAlias alias)
        {
            var (target, size) = anchors.TryGetValue(alias.Value, out var found)
                ? found
                : throw node.Error($"no anchor &{alias.Value} comes before this");
            nodes += size;
            return target;
        }
        node = start switch
        {
            Scalar scalar => node with { Scalar = scalar.Value.Trim() },
            SequenceStart => node with { Items = ReadItems(path, depth) },
            _ => node with { Fields = ReadFields(path, depth) },
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor] = (node, nodes - before);
        }
        return node;
    }

    private List<Node> ReadItems(string path, int depth)
    {
        List<Node> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Read(Below(path, $"[{items.Count + 1}]"), depth + 1));
        }
        return items;
    }

    private OrderedDictionary<string, Node> ReadFields(string path, int depth)
    {
        OrderedDictionary<string, Node> fields = new(KeyComparer.Instance);
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = Read(path, depth + 1);
            if (key.Text().Length > MaxKeyLength)
            {
                throw key.Error($"a key has at most {MaxKeyLength} characters");
            }
            var value = Read(Below(path, path.Length > 0 ? $".{key.Text()}" : key.Text()), depth + 1) with
            {
                Line = key.Line,
            };
            if (!fields.TryAdd(key.Text(), value))
            {
                throw key.Error($"'{key.Text()}' is given twice (first on line {fields[key.Text()].Line})");
            }
        }
        return fields;
    }

    // Every value holds its own path, so an absurdly long one stops growing.
    private static string Below(string path, string step) =>
        path.Length + step.Length > MaxKeyLength ? path : path + step;
}
