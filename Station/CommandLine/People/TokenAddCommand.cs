namespace TestStation.Station;

internal sealed class TokenAddCommand : PlainCommand
{
    private readonly Argument<string> name = Word("name", "The program's name, for the records.");

    public TokenAddCommand()
        : base("add", "Make a program's token. It is shown only now.")
    {
        Takes(name, CommonOptions.Central);
    }

    protected override int Run(CommandContext context)
    {
        var people = context.Service<ManagePeople>();
        var token = people.IssueToken(context.Get(name), Actor.Local(), PeopleMessages.FromCommandLine);
        context.Terminal.Result(new { token }, token);
        return Exit.Done;
    }
}
