using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TestStation.Station.Tests;

/// <summary>What is measured here is the whole process's, so no other test may run meanwhile.</summary>
[Platform("Linux")]
[NonParallelizable]
public class LeakTests : StationFixture
{
    [Test]
    public async Task Runs_leave_no_native_memory_and_no_handles_behind()
    {
        await TestModulesAsync(2);

        // Finalizers are held up meanwhile, so that whatever is left to them shows.
        using var hold = FinalizerHold.Begin();
        await TestModulesAsync(1);
        var before = Usage.Now();
        await TestModulesAsync(5);
        var after = Usage.Now();

        var frameBytes = QuickModule.BenchIn(Station).CalibrationFrames().Dark.Pixels.Length;
        var grownBytes = after.NativeBytes - before.NativeBytes;
        Assert.That(grownBytes, Is.LessThan(5L * 2 * frameBytes), "the runtime and SQLite grow a little too");
        Assert.That(after.Handles - before.Handles, Is.LessThan(5));
    }

    [DllImport("libc", EntryPoint = "mallinfo2")]
    private static extern Heap MallocInfo();

    private async Task TestModulesAsync(int runs)
    {
        for (var run = 0; run < runs; run++)
        {
            await Station.TestAsync(QuickModule.Request("SN1"));
        }
    }

    private sealed record Usage(long NativeBytes, int Handles)
    {
        public static Usage Now()
        {
            using var process = Process.GetCurrentProcess();
            return new Usage(MallocInfo().Taken, process.HandleCount);
        }
    }

    /// <summary>Two counters of bytes in glibc's <c>struct mallinfo2</c>: <c>hblkhd</c> and <c>uordblks</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 80)]
    private readonly struct Heap
    {
        [FieldOffset(32)]
        private readonly long mapped;

        [FieldOffset(56)]
        private readonly long inUse;

        public long Taken => mapped + inUse;
    }
}
