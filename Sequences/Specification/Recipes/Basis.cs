namespace TestStation.Specification;

/// <summary>
/// Where a figure comes from: a datasheet's section, an assumption with its reason, or a section read with one.
/// </summary>
public sealed record Basis(string? Source, string? Assumed)
{
    public bool IsAssumed => Assumed is not null;

    public Message Describe()
    {
        if (Source is null)
        {
            return new Message("basis.assumed", "assumed");
        }

        var source = Message.Term(Source);
        return IsAssumed ? new Message("basis.source-assumed", $"{source}, assumed") : source;
    }

    public override string ToString() => Describe().English;
}
