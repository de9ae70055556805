namespace TestStation.Support;

internal static class Eventually
{
    /// <summary>The deadline only keeps a broken test from hanging.</summary>
    public static async Task TrueAsync(
        Func<Task<bool>> condition,
        [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(condition))] string what = ""
    )
    {
        for (var start = DateTime.UtcNow; !await condition(); await Task.Delay(25))
        {
            _ =
                DateTime.UtcNow - start < TimeSpan.FromMinutes(1)
                    ? 0
                    : throw new TimeoutException($"It never came about that {what}");
        }
    }

    public static Task TrueAsync(
        Func<bool> condition,
        [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(condition))] string what = ""
    ) => TrueAsync(() => Task.FromResult(condition()), what);
}
