namespace TestStation.Visa;

/// <summary>The most recent traffic of a bench, for finding out why a run ended in error.</summary>
public sealed class WireLog(TimeProvider time)
{
    private const int Capacity = 2000;
    private readonly Queue<(DateTimeOffset At, string Instrument, char Direction, string Text)> lines = new();

    public void Clear()
    {
        lock (lines)
        {
            lines.Clear();
        }
    }

    public override string ToString()
    {
        lock (lines)
        {
            return string.Join(
                '\n',
                lines.Select(line => $"{line.At:HH:mm:ss.fff} {line.Instrument} {line.Direction} {line.Text}")
            );
        }
    }

    internal static string Printable(string text) =>
        string.Concat(text.Take(200).Select(c => char.IsControl(c) ? '·' : c)) + (text.Length > 200 ? "…" : "");

    /// <param name="direction">&gt; sent, &lt; received, ! trouble.</param>
    internal void Add(string instrument, char direction, string text)
    {
        lock (lines)
        {
            lines.Enqueue((time.GetUtcNow(), instrument, direction, Printable(text)));
            if (lines.Count > Capacity)
            {
                lines.Dequeue();
            }
        }
    }
}
