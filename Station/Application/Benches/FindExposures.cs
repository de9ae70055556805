using TestStation.Sequencer;

namespace TestStation.Application;

/// <param name="Found">In milliseconds, by pattern.</param>
/// <param name="Overriding">Those of the settings, which go first.</param>
internal sealed record FoundExposures(
    Dictionary<string, double> Found,
    IReadOnlyDictionary<string, double> Overriding,
    string File
);

/// <summary>Finds and keeps each pattern's exposure, with a good module in the nest.</summary>
internal sealed class FindExposures(ExposureStore store)
{
    public Task<FoundExposures> RunAsync(Nest nest, Recipe recipe, IOperatorDialog person, Actor actor)
    {
        actor.Require(Right.ServiceStation);

        async Task<FoundExposures> FindAndStoreAsync(CancellationToken stop)
        {
            var rig = nest.Bench.OpenUncalibrated(recipe).Rig with { Operator = person };
            var found = await ExposureFinder.FindAsync(rig, stop);
            var file = store.Save(recipe, nest.IsSimulated, found);
            return new FoundExposures(found, rig.Bench.Settings.Camera.ExposureMs, file);
        }

        return nest.ServiceAsync(recipe, FindAndStoreAsync);
    }
}
