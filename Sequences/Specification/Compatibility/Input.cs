using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace TestStation.Specification;

// Members of release 0.1, in which every message was English text.

public sealed partial class InputException
{
    [Obsolete("Give a message with a code.")]
    public InputException(string message)
        : this(Messages.Message.Stored(message)) { }
}

public static partial class Names
{
    [Obsolete("Use NotKnown.")]
    public static string Unknown(string what, string text, IEnumerable<string> known) =>
        NotKnown(what, text, known).English;
}

public sealed partial class TableRow
{
    [Obsolete("Give a message with a code.")]
    public InputException Error(string column, string cause) => Error(column, Message.Stored(cause));
}

public sealed partial record InitTable
{
    [Obsolete("Give messages with codes.")]
    [JsonConstructor]
    [OverloadResolutionPriority(1)]
    public InitTable(InitFormat Format, IReadOnlyList<PanelCommand> Commands, IReadOnlyList<string> Warnings)
        : this(Format, Commands, Warnings.Select(Message.Stored).ToList()) { }

    [Obsolete("Use Cautions.")]
    public IReadOnlyList<string> Warnings
    {
        get => Cautions.Select(caution => caution.English).ToList();
        init => Cautions = [.. value.Select(Message.Stored)];
    }

    [Obsolete("Use the properties.")]
    [OverloadResolutionPriority(1)]
    public void Deconstruct(
        out InitFormat Format,
        out IReadOnlyList<PanelCommand> Commands,
        out IReadOnlyList<string> Warnings
    )
    {
        Format = this.Format;
        Commands = this.Commands;
        Warnings = this.Warnings;
    }
}
