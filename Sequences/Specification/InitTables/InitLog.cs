namespace TestStation.Specification;

/// <summary>Collects what is wrong with a vendor's file, so that one refusal can list it all, line by line.</summary>
internal sealed class InitLog(string name, string text)
{
    private const int MostErrorsListed = 20;

    private readonly int[] lineEnds = [.. text.Index().Where(c => c.Item == '\n').Select(c => c.Index)];
    private readonly List<Message> errors = [];
    private int unlistedErrors;

    public List<Message> Cautions { get; } = [];

    /// <param name="at">An index into the text.</param>
    public int LineOf(int at)
    {
        var found = Array.BinarySearch(lineEnds, at);
        var lineEndsBefore = found < 0 ? ~found : found;
        return lineEndsBefore + 1;
    }

    /// <summary>For an error after which the reading cannot go on.</summary>
    public InputException Refusal(int at, Message cause) => InputException.At($"{name}:{LineOf(at)}", cause);

    public void Error(int at, Message cause)
    {
        if (errors.Count < MostErrorsListed)
        {
            errors.Add(Refusal(at, cause).Reason);
        }
        else
        {
            unlistedErrors++;
        }
    }

    public void ThrowIfErrors()
    {
        if (errors.Count == 0)
        {
            return;
        }

        var list = errors.Aggregate(InitMessages.OnNextLine);
        if (unlistedErrors > 0)
        {
            list = InitMessages.OnNextLine(list, InitMessages.MoreErrors(unlistedErrors));
        }

        throw new InputException(list);
    }
}
