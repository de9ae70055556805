namespace TestStation.Station.Web;

internal static class UnitEndpoints
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/units/{*serial}", Get)
            .WithName("getUnit")
            .WithSummary("A module's status, from all its runs. Only one whose status is pass may ship.");

    private static ModuleJson Get(string serial, bool? simulated, RunningStation station, ModuleQueries modules) =>
        ModuleJson.From(modules.Find(ApiEndpoints.WithSlashes(serial), simulated ?? station.IsSimulated));
}
