using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace TestStation.Specification;

/// <summary>Parses one YAML document into <see cref="Node"/>s.</summary>
internal sealed class YamlFile
{
    private const int MaxDepth = 24;
    private const int MaxNodes = 200_000;
    private readonly Dictionary<AnchorName, (Node Node, int Size)> anchors = [];
    private readonly Parser parser;
    private readonly string file;
    private int nodes;

    private YamlFile(string file, string text) => (this.file, parser) = (file, new Parser(new StringReader(text)));

    public static Node Parse(string file, string text)
    {
        var reader = new YamlFile(file, text);
        try
        {
            return reader.Document();
        }
        catch (YamlException e)
        {
            throw new InputException($"{file}:{e.Start.Line}: not valid YAML: {e.Message}");
        }
        catch (InvalidOperationException)
        {
            // YamlDotNet's scanner throws this, with no place, for some unclosed brackets.
            throw new InputException($"{file}:{reader.parser.Current?.End.Line ?? 1}: not valid YAML: a bracket or quotation mark near here is never closed");
        }
    }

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
        var before = nodes++;
        if (depth > MaxDepth || nodes > MaxNodes)
        {
            throw (node with { Path = "" }).Error($"more than {MaxDepth} levels or {MaxNodes} values");
        }
        if (start is AnchorAlias alias)
        {
            var (target, size) = anchors.TryGetValue(alias.Value, out var found) ? found : throw node.Error($"no anchor &{alias.Value} comes before this");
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
            items.Add(Read($"{path}[{items.Count + 1}]", depth + 1));
        }
        return items;
    }

    private OrderedDictionary<string, Node> ReadFields(string path, int depth)
    {
        OrderedDictionary<string, Node> fields = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = Read(path, depth + 1);
            var value = Read(path.Length > 0 ? $"{path}.{key.Text()}" : key.Text(), depth + 1) with { Line = key.Line };
            if (!fields.TryAdd(key.Text(), value))
            {
                throw key.Error($"'{key.Text()}' is given twice (first on line {fields[key.Text()].Line})");
            }
        }
        return fields;
    }
}
