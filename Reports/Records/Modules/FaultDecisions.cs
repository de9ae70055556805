namespace TestStation.Records;

/// <summary>Records one decision of QA's on a module, with its audit entry, within one transaction.</summary>
internal sealed class FaultDecisions(Database database, StationContext context, ModuleRecord module, Decision decision)
{
    /// <param name="subject">How the audit trail names the module.</param>
    public void Void(Guid? runId, string subject)
    {
        if (runId is null && module.Standing.Status is ModuleStatus.Pass or ModuleStatus.Untested)
        {
            throw new InputException(ModuleRefusals.NoFault(module.Serial));
        }

        var run = Decidable(runId ?? module.Standing.RunId!.Value);
        if (run.Voided is not null)
        {
            throw new InputException(ModuleRefusals.NoSuchRun(module.Serial));
        }

        var isAfterClosing = run.LotId is Guid lot && context.IsClosed(lot);
        context.Add(new VoidRow(run.Id, decision.By, decision.Reason, database.Now, isAfterClosing));
        database.Trail.Add(context, decision, Deed.ResultVoided, $"{subject}, {run.CountsAs.Name()}");
    }

    public void RecordRework()
    {
        AddToEachFault(FaultDecisionRow.Reworked, until: null);
        database.Trail.Add(context, decision, Deed.Reworked, module.Serial);
    }

    public void Uphold()
    {
        var latest = module.Evidence.Select(run => run.StartedAt.UtcDateTime).DefaultIfEmpty().Max();
        AddToEachFault(FaultDecisionRow.Upheld, latest);
        database.Trail.Add(context, decision, Deed.FaultUpheld, module.Serial);
    }

    private void AddToEachFault(string kind, DateTime? until)
    {
        if (!module.Standing.HasUnclearedFault)
        {
            throw new InputException(ModuleRefusals.NoFault(module.Serial));
        }

        foreach (var fault in module.History.UnclearedFaults)
        {
            var run = Decidable(fault.RunId);
            context.Add(
                new FaultDecisionRow(
                    Guid.CreateVersion7(),
                    run.Id,
                    kind,
                    decision.By,
                    decision.Reason,
                    database.Now,
                    until
                )
            );
        }
    }

    private RunSummary Decidable(Guid runId)
    {
        if (module.Runs.FirstOrDefault(run => run.Id == runId) is not { } run)
        {
            var elsewhere = module.Evidence.FirstOrDefault(reported => reported.RunId == runId);
            throw new InputException(
                elsewhere is null
                    ? ModuleRefusals.NoSuchRun(module.Serial)
                    : ModuleRefusals.AtOtherStation(module.Serial, elsewhere.Station)
            );
        }

        // It may yet find more than QA has seen.
        if (run.FinishedAt is null)
        {
            throw new InputException(ModuleRefusals.UnderWay(module.Serial));
        }

        if (context.IsSealed(run.LotId))
        {
            throw new InputException(LotRefusals.BeingClosed(run.Lot!));
        }

        return run;
    }
}
