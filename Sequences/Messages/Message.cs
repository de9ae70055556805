using System.Globalization;
using System.Text.Json.Serialization;

namespace TestStation.Messages;

/// <summary>Something that the station says: a violation, a refusal, a note or a standing.</summary>
/// <remarks>
/// Logic looks at <see cref="Code"/>, and a language looks the code up and fills <see cref="Arguments"/> in. The English
/// wording stands where the message is made, and is used by any language that lacks the code. Codes are stored, so a
/// message whose arguments change takes a new code.
/// </remarks>
[JsonConverter(typeof(MessageJsonConverter))]
public sealed class Message : IEquatable<Message>
{
    internal const string VerbatimCode = "verbatim";
    internal const string TermCode = "term";
    internal const string StoredCode = "stored";
    internal const string ListCode = "list.items";
    internal const string ClausesCode = "list.clauses";
    internal const string SentencesCode = "list.sentences";

    /// <summary>A message without arguments.</summary>
    /// <param name="code">Its area and its name, such as <c>lot.closed</c>.</param>
    public Message(string code, string english)
        : this(code, english, []) { }

    /// <summary>A message whose arguments are the holes of an interpolated string.</summary>
    public Message(string code, MessageTemplate english)
        : this(code, english.Text, english.Arguments) { }

    internal Message(string code, string template, IReadOnlyList<Message> arguments)
    {
        Code = code;
        Template = template;
        Arguments = arguments;
    }

    public string Code { get; }

    public IReadOnlyList<Message> Arguments { get; }

    public string English => field ??= Fill(Template, [.. Arguments.Select(argument => argument.English)]);

    /// <summary>The English wording, with <c>{0}</c> for the first argument. Without arguments it is plain text.</summary>
    internal string Template { get; }

    /// <summary>Text that is never translated: a person's words, a path, a figure or what another program said.</summary>
    public static Message Verbatim(string text) => new(VerbatimCode, text);

    /// <summary>A name or a recipe's wording, such as <c>dim spot</c>, which a language's glossary may have as a whole.</summary>
    public static Message Term(string english) => new(TermCode, english);

    /// <summary>A finished English sentence from release 0.1, which kept no codes.</summary>
    public static Message Stored(string english) => new(StoredCode, english);

    /// <summary>"a, b, c"</summary>
    public static Message List(IEnumerable<Message> items) => Join(ListCode, ", ", items);

    /// <summary>"a; b; c"</summary>
    public static Message Clauses(IEnumerable<Message> clauses) => Join(ClausesCode, "; ", clauses);

    /// <summary>"A. B. C.", where each has its own full stop.</summary>
    public static Message Sentences(IEnumerable<Message> sentences) => Join(SentencesCode, " ", sentences);

    public bool Equals(Message? other) =>
        other is not null
        && Code == other.Code
        && Template == other.Template
        && Arguments.SequenceEqual(other.Arguments);

    public override bool Equals(object? obj) => Equals(obj as Message);

    public override int GetHashCode() => HashCode.Combine(Code, Template);

    public override string ToString() => English;

    internal static string Fill(string template, object[] arguments) =>
        arguments.Length == 0 ? template : string.Format(CultureInfo.InvariantCulture, template, arguments);

    private static Message Join(string code, string separator, IEnumerable<Message> parts)
    {
        var all = parts.ToList();
        if (all.Count == 1)
        {
            return all[0];
        }

        var holes = all.Select((_, index) => $"{{{index}}}");
        return new Message(code, string.Join(separator, holes), all);
    }
}
