using TestStation.Records;

namespace TestStation.Station;

internal class AqlStateCommand : PlainCommand
{
    private readonly Option<string> recipeName = CommonOptions.Recipe();
    private readonly Option<string> supplier = CommonOptions.Supplier();
    private readonly Option<bool> simulated = CommonOptions.Simulated();

    public AqlStateCommand()
        : this("state", "Say how a supplier's next lot of a part will be inspected.") { }

    protected AqlStateCommand(string name, string description)
        : base(name, description)
    {
        Takes(recipeName, supplier, simulated);
    }

    protected override int Run(CommandContext context)
    {
        var source = SourceOf(context);
        var classes = context.Service<LotQueries>().SwitchingOf(source);
        context.Terminal.Result(
            new
            {
                source.Part,
                source.Supplier,
                classes = classes.Select(ToJson),
            },
            () => context.Terminal.Table(["Class", "Inspection", "Score", ""], classes, CellsOf)
        );
        return Exit.Done;
    }

    protected Source SourceOf(CommandContext context) =>
        new(context.Recipe(recipeName).Part, context.Require(supplier).Trim(), context.MeansSimulated(simulated));

    private static object ToJson(ClassSwitching switching) =>
        new
        {
            switching.Class,
            severity = switching.State.Inspection,
            switching.State.Score,
            switching.State.MayReduce,
        };

    private static string[] CellsOf(ClassSwitching switching) =>
        [
            switching.Class.Name(),
            switching.State.Inspection.Name(),
            $"{switching.State.Score}",
            switching.State.MayReduce ? "QA may approve reduced inspection" : "",
        ];
}
