using System.Runtime.CompilerServices;

namespace TestStation.Support;

/// <summary>Keeps the finalizer thread waiting until it is disposed.</summary>
internal sealed class FinalizerHold : IDisposable
{
    private readonly TaskCompletionSource entered = new();
    private readonly TaskCompletionSource released = new();

    public static FinalizerHold Begin()
    {
        var hold = new FinalizerHold();
        Abandon(hold);
        while (!hold.entered.Task.Wait(50))
        {
            GC.Collect();
        }

        return hold;
    }

    public void Dispose() => released.SetResult();

    /// <summary>In a method of its own, so that nothing on the caller's stack keeps the object alive.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Abandon(FinalizerHold hold) => _ = new Blocker(hold);

    private sealed class Blocker(FinalizerHold hold)
    {
        ~Blocker()
        {
            hold.entered.SetResult();
            hold.released.Task.Wait();
        }
    }
}
