using TestStation.Vision;

namespace TestStation.Application;

/// <summary>Holds one run's last frames until its verdict is known.</summary>
internal sealed class FrameHolder(bool isOpen) : IDisposable
{
    private readonly Lock changing = new();
    private Capture? held;

    /// <returns>Whether it has taken the frames over.</returns>
    public bool Offer(Capture capture)
    {
        lock (changing)
        {
            held?.Dispose();
            held = isOpen ? capture : null;
            return isOpen;
        }
    }

    /// <summary>Hands the frames on and closes, so that a step that has outlived its run keeps its own.</summary>
    public Capture? TakeAndClose()
    {
        lock (changing)
        {
            var last = held;
            held = null;
            isOpen = false;
            return last;
        }
    }

    public void Dispose() => TakeAndClose()?.Dispose();
}
