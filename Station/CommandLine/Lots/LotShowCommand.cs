namespace TestStation.Station;

internal sealed class LotShowCommand : PlainCommand
{
    private readonly Argument<string> name = CommonOptions.LotName();

    public LotShowCommand()
        : base("show", "Say how a lot stands, and write its report.")
    {
        Takes(name);
    }

    protected override int Run(CommandContext context) =>
        LotOutput.Show(context, context.Service<LotQueries>().GetUpToDate(context.Get(name)));
}
