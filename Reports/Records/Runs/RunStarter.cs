using System.Reflection;

namespace TestStation.Records;

/// <summary>Checks that a run may begin, and makes its rows, within the transaction that stores them.</summary>
internal sealed class RunStarter(Database database, StationContext context)
{
    private static readonly string Software = typeof(RunStarter)
        .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
        .InformationalVersion;

    /// <returns>The run's row, after its recipe's if that is new here.</returns>
    public List<object> RowsFor(Guid id, RunOrder order, Recipe recipe, bool simulated)
    {
        new StudyAdmission(context).Check(order, recipe.Part, simulated);
        var admitted = AdmitToLot(order, recipe, simulated);

        var hash = recipe.Hash;
        var (lastNumber, hasRecipe) = ReadLastNumberAndRecipe(hash);
        var run = new RunRow(
            id,
            lastNumber + 1,
            database.Station,
            order.Serial,
            recipe.Part,
            admitted?.LotId,
            hash,
            Software,
            simulated,
            database.Now,
            order.Purpose.Name(),
            order.Study,
            order.Operator,
            admitted?.Turn,
            Serials.KeyOf(order.Serial)
        );
        return hasRecipe ? [run] : [StoredRecipes.ToRow(recipe), run];
    }

    private LotTurn? AdmitToLot(RunOrder order, Recipe recipe, bool simulated)
    {
        if (order.Lot is null)
        {
            return null;
        }

        var admitted = new LotAdmission(database, context).Admit(order.Lot, order.Serial, recipe, simulated);

        // A lot that this run is the first to name must be there before the run's row refers to it.
        context.SaveChanges();
        return admitted;
    }

    /// <summary>
    /// In plain SQL, since every run waits for this, and EF takes most of a second over its first query.
    /// </summary>
    private (long LastNumber, bool HasRecipe) ReadLastNumberAndRecipe(string hash)
    {
        var answers = SqliteStore.Texts(
            SqliteStore.ConnectionOf(context),
            $"SELECT ifnull(max(Number), 0) FROM Runs UNION ALL SELECT count(*) FROM Recipes WHERE Hash = '{hash}'"
        );
        return (long.Parse(answers[0]), answers[1] != "0");
    }
}
