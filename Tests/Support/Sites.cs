using TestStation.Station;

namespace TestStation.Support;

internal static class Sites
{
    public static Site In(string folder, Settings? settings = null) =>
        new(settings ?? new(), folder, TimeProvider.System, Serilog.Core.Logger.None);
}
