namespace TestStation.Station;

internal sealed class ReliabilityOpenCommand : PlainCommand
{
    private readonly Argument<string> name = Word("study", "The study's name.");
    private readonly Option<string> recipeName = CommonOptions.Recipe();
    private readonly Option<string> stress = Text(
        "--stress",
        "One of the recipe's, such as thermal-shock.",
        required: true
    );

    private readonly Option<string> conditions = Text(
        "--conditions",
        "What is really applied, where it differs from the datasheet."
    );

    private readonly Option<bool> simulated = CommonOptions.Simulated();

    public ReliabilityOpenCommand()
        : base(
            "open",
            "Record the stress. Then test each module with 'run --study NAME --stage before', and later 'after'."
        )
    {
        Takes(name, recipeName, stress, conditions, simulated);
    }

    protected override int Run(CommandContext context)
    {
        var studies = context.Service<StudyReliability>();
        var study = studies.Open(
            context.Get(name),
            context.Recipe(recipeName),
            context.Require(stress),
            context.Get(conditions),
            context.MeansSimulated(simulated),
            Actor.Local()
        );
        ReliabilityShowCommand.Show(context, study);
        return Exit.Done;
    }
}
