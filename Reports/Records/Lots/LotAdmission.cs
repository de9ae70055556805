namespace TestStation.Records;

/// <summary>A run's lot, and how many of its units the station knew of when the run began.</summary>
internal sealed record LotTurn(Guid LotId, int Turn);

/// <summary>The rules by which a run joins a lot, applied within the transaction that stores the run.</summary>
internal sealed class LotAdmission(Database database, StationContext context)
{
    private const int LongestName = 64;

    /// <summary>A certificate speaks of one recipe, and of no more units than the lot has.</summary>
    public LotTurn Admit(string name, string serial, Recipe recipe, bool simulated)
    {
        var lotId = FindOrAdd(name, recipe.Part, simulated).Id;
        var opening = context
            .Openings.Where(row => row.LotId == lotId)
            .Select(row => new { row.Size, row.RecipeHash })
            .SingleOrDefault();
        var units = KeysOfUnits(lotId);
        var turn = new LotTurn(lotId, units.Count);

        // Until the lot is opened, it has no recipe and no size to hold a run to.
        if (opening is null)
        {
            return turn;
        }

        if (opening.RecipeHash != recipe.Hash)
        {
            throw new InputException(LotRefusals.OtherRecipeVersion(name));
        }

        var key = Serials.KeyOf(serial);
        var takenOut = KeysOfTakenOut(lotId);
        if (takenOut.Contains(key))
        {
            throw new InputException(LotRefusals.WasTakenOut(name, serial));
        }

        var isRetest = units.Contains(key);
        if (!isRetest && units.Except(takenOut).Count() >= opening.Size)
        {
            throw new InputException(LotRefusals.Full(name, opening.Size, serial));
        }

        return turn;
    }

    /// <summary>
    /// The lot of this name, if it still takes results of this part and kind of bench; or else a new one.
    /// </summary>
    public LotRow FindOrAdd(string name, string part, bool simulated)
    {
        if (name.Length is 0 or > LongestName || name.Any(char.IsControl) || name != name.Trim())
        {
            throw new InputException(LotRefusals.BadName(name, LongestName));
        }

        var lot = context.Lots.SingleOrDefault(row => row.Name == name);
        if (lot is null)
        {
            return Add(name, part, simulated);
        }

        if (lot.Part != part)
        {
            throw new InputException(LotRefusals.OtherPart(name, lot.Part, part));
        }

        if (lot.Simulated != simulated)
        {
            throw new InputException(LotRefusals.OtherKindOfBench(name, lot.Simulated));
        }

        if (context.IsClosed(lot.Id))
        {
            throw new InputException(LotRefusals.ClosedToResults(name));
        }

        if (context.IsSealed(lot.Id))
        {
            throw new InputException(LotRefusals.BeingClosed(name));
        }

        return lot;
    }

    private LotRow Add(string name, string part, bool simulated)
    {
        if (context.FindNamesake(name) is { } namesake)
        {
            throw new InputException(LotRefusals.NameDiffersInCase(namesake.Name, name));
        }

        var id = Guid.CreateVersion7(database.Time.GetUtcNow());
        var lot = new LotRow(id, name, part, simulated, database.Station, database.Now, context.NextLotNumber());
        context.Add(lot);
        return lot;
    }

    /// <summary>Here, and on the line's other stations as far as the centre has reported.</summary>
    private HashSet<string> KeysOfUnits(Guid lotId)
    {
        var here = context.Runs.Where(run => run.LotId == lotId).Select(run => run.SerialKey).Distinct().ToList();
        var onLine = context.Shares.SingleOrDefault(share => share.LotId == lotId)?.Serials ?? [];
        return [.. here, .. onLine.Select(Serials.KeyOf)];
    }

    private HashSet<string> KeysOfTakenOut(Guid lotId) =>
        [
            .. LotReader
                .ActionsOf(context, lotId)
                .Where(action => action.Kind == LotActionKind.TakenOut)
                .Select(action => Serials.KeyOf(action.Serial!)),
        ];
}
