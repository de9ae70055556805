using TestStation.Simulator;

namespace TestStation.Application;

/// <summary>Says which lot, or which part, a nest's modules are tested as.</summary>
internal sealed class ChooseJob(Databases databases, RecipeCatalog catalog, NestProgress progress)
{
    public static Message NothingChosen { get; } = new("scan.no-job", "Pick or scan a lot first");

    public static void SetNextFault(Nest nest, Fault? fault) =>
        nest.Monitor.Update(state => state with { NextFault = fault });

    /// <summary>A lot is tested under the recipe that it was opened with, whatever has become of the file since.</summary>
    public Job Find(string? lot, string? part)
    {
        if (lot is null && part is null)
        {
            throw new InputException(NothingChosen);
        }

        if (lot is null)
        {
            return new Job(catalog.Part(part!), Lot: null);
        }

        var recipe = databases.Own.Lots.Get(lot).Recipe;
        if (part is not null && !part.Equals(recipe.Part, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                new Message("scan.lot-of-other-part", $"Lot {lot} is of {recipe.Part}, not {Names.Shorten(part)}")
            );
        }

        return new Job(recipe, lot);
    }

    /// <summary>
    /// For a run that names both a recipe and a lot: the lot's own version of the recipe, where it has one of that part.
    /// </summary>
    public Recipe RecipeFor(string? lot, Recipe named)
    {
        var opened = lot is not null && databases.Exists ? databases.Own.Lots.RecipeOf(lot) : null;
        return opened?.Part == named.Part ? opened : named;
    }

    /// <summary>Nothing changes while the nest is busy.</summary>
    public void Run(Nest nest, string? lot, string? part, Actor actor)
    {
        actor.Require(Right.TestModules);
        var job = Find(lot, part);
        nest.Monitor.Update(state => state.IsIdle ? WithJob(state, job) : state);
        progress.Refresh(nest);
    }

    private static NestState WithJob(NestState state, Job job) =>
        state with
        {
            Job = job,
            Recipe = job.Recipe,
            Lot = null,
            Tested = null,
            Notice = null,
            Attempts = [],
            NextFault = null,
        };
}
