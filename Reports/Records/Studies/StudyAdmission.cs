namespace TestStation.Records;

/// <summary>The rules by which a run joins a study, applied within the transaction that stores the run.</summary>
internal sealed class StudyAdmission(StationContext context)
{
    public void Check(RunOrder order, string part, bool simulated)
    {
        if (order.Study is not { } name)
        {
            return;
        }

        // A reliability study has been opened, and has a row. A gauge study is only a name that runs share.
        var opened = context.Studies.SingleOrDefault(row => row.Name == name);
        if (opened is null && order.Purpose != Purpose.Gauge)
        {
            throw new InputException(StudyMessages.NotFound(name));
        }

        if (opened is not null && order.Purpose == Purpose.Gauge)
        {
            throw new InputException(StudyMessages.NeedsStage(name));
        }

        var wasOpenedForOther = opened is not null && (opened.Part != part || opened.Simulated != simulated);
        var hasRunsOfOther = context.Runs.Any(run =>
            run.Study == name && (run.Part != part || run.Simulated != simulated)
        );
        if (wasOpenedForOther || hasRunsOfOther)
        {
            throw new InputException(StudyMessages.OtherPartOrBench(name));
        }

        CheckOrderOfSides(name, order);
    }

    private void CheckOrderOfSides(string name, RunOrder order)
    {
        var runs = new RunFilter(order.Serial, Study: name).Apply(context);
        var results = new RunReader(context).Summaries(runs).FindAll(run => run.HasResult);

        if (order.Purpose == Purpose.After && !results.Exists(run => run.Purpose == Purpose.Before))
        {
            throw new InputException(StudyMessages.NoResultBefore(name, order.Serial));
        }

        if (order.Purpose == Purpose.Before && results.Exists(run => run.Purpose == Purpose.After))
        {
            throw new InputException(StudyMessages.AlreadyStressed(name, order.Serial));
        }
    }
}
