using System.Diagnostics.CodeAnalysis;

namespace TestStation.Station.Web;

/// <summary>
/// Lets a person answer a question only once they can have read it. A page is given the question's id only then, so an
/// early key names no question, however late it reaches the station. Each page has its own, used from its one thread.
/// </summary>
internal sealed class AnswerGate(TimeProvider time)
{
    /// <summary>Longer than a burst of presses and than a key's delay before it repeats; shorter than a look at a module.</summary>
    public static readonly TimeSpan ReadingTime = TimeSpan.FromMilliseconds(700);

    /// <summary>Presses that are closer than this are a drumming finger, or a held key that a remote desktop repeats.</summary>
    public static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(300);

    private Guid? shown;
    private long? refusedAt;

    /// <summary>The question that may be answered.</summary>
    public Guid? Open { get; private set; }

    private bool IsStillPressed => refusedAt is { } at && time.GetElapsedTime(at) < Pause;

    /// <returns>Whether this call opened it: not if it was shown already, or another has been since.</returns>
    public async Task<bool> OpenOnceReadAsync(Guid question)
    {
        if (shown == question)
        {
            return false;
        }

        shown = question;
        Open = null;
        await Task.Delay(ReadingTime, time);
        while (IsStillPressed)
        {
            await Task.Delay(Pause, time);
        }

        if (shown != question)
        {
            return false;
        }

        Open = question;
        return true;
    }

    public bool Admits([NotNullWhen(true)] Guid? question)
    {
        if (question is not null && question == Open)
        {
            return true;
        }

        refusedAt = time.GetTimestamp();
        return false;
    }
}
