namespace TestStation.Benchmarks;

internal static class Megabytes
{
    public static long Of(long bytes) => bytes / (1024 * 1024);

    public static long OfFile(string path) => Of(new FileInfo(path).Length);
}
