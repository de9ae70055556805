namespace TestStation.Visa;

/// <summary>The most recent traffic of a bench, for finding out why a run ended in error.</summary>
public sealed class WireLog(TimeProvider time)
{
    internal const char Sent = '>';
    internal const char Received = '<';
    internal const char Trouble = '!';

    // Together they bound what is stored with a run.
    private const int MaxEntries = 2000;
    private const int MaxTextLength = 200;

    private readonly Queue<Entry> entries = new();

    public void Clear()
    {
        lock (entries)
        {
            entries.Clear();
        }
    }

    public override string ToString()
    {
        lock (entries)
        {
            return string.Join('\n', entries);
        }
    }

    /// <summary>Makes any text one short line.</summary>
    internal static string Printable(string text)
    {
        var shown = text.Take(MaxTextLength).Select(character => char.IsControl(character) ? '·' : character);
        var ellipsis = text.Length > MaxTextLength ? "…" : "";
        return string.Concat(shown) + ellipsis;
    }

    /// <param name="mark"><see cref="Sent"/>, <see cref="Received"/> or <see cref="Trouble"/>.</param>
    internal void Add(string instrument, char mark, string text)
    {
        lock (entries)
        {
            entries.Enqueue(new Entry(time.GetUtcNow(), instrument, mark, Printable(text)));
            if (entries.Count > MaxEntries)
            {
                entries.Dequeue();
            }
        }
    }

    private readonly record struct Entry(DateTimeOffset At, string Instrument, char Mark, string Text)
    {
        public override string ToString() => $"{At:HH:mm:ss.fff} {Instrument} {Mark} {Text}";
    }
}
