using TestStation.Sequencer;

namespace TestStation.Station.Web;

/// <summary>The operator, at any open page. A powered module is not left waiting for one who has gone.</summary>
internal sealed class PageOperator(Board board, Site site, Action giveUp, Action wiped) : IOperator
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    private (Guid Id, TaskCompletionSource<(bool, Prompt)> Answer)? pending;

    public void Tell(string instruction) => board.Update(state => state with { Instruction = instruction });

    public async Task<bool> AskAsync(string question, CancellationToken cancel) =>
        (await WaitAsync(new(Guid.NewGuid(), PromptKind.Question, question), cancel)).Yes;

    public async Task<bool> WipeAsync(string reason, CancellationToken cancel)
    {
        var (yes, _) = await WaitAsync(new(Guid.NewGuid(), PromptKind.Wipe, reason), cancel);
        if (yes)
        {
            wiped();
        }
        return yes;
    }

    public async Task<IReadOnlyList<Defect>> EnterDefectsAsync(
        IReadOnlyList<DefectKind> kinds,
        CancellationToken cancel
    ) =>
        (
            await WaitAsync(
                new(
                    Guid.NewGuid(),
                    PromptKind.Defects,
                    "Is the module free of chips, cracks, bubbles and marks on its surface?"
                )
                {
                    Kinds = kinds,
                },
                cancel
            )
        )
            .Asked
            .Entered;

    public void Answer(Guid id, bool yes) => Change(id, prompt => prompt.Kind == PromptKind.Defects && !yes ? prompt
            : pending?.Id == id && pending.Value.Answer.TrySetResult((yes, prompt)) ? null
            : prompt);

    public void Change(Guid id, Func<Prompt, Prompt?> change) =>
        board.Update(state => state.Prompt?.Id == id ? state with { Prompt = change(state.Prompt) } : state);

    private async Task<(bool Yes, Prompt Asked)> WaitAsync(Prompt prompt, CancellationToken cancel)
    {
        var (answer, settings, time) = (
            new TaskCompletionSource<(bool, Prompt)>(TaskCreationOptions.RunContinuationsAsynchronously),
            site.Settings.Console,
            site.Time
        );
        pending = (prompt.Id, answer);
        board.Update(state => state with { Prompt = prompt, Instruction = null, Notice = null });
        try
        {
            for (
                long asked = time.GetTimestamp(), watched = asked;
                !answer.Task.IsCompleted;
                cancel.ThrowIfCancellationRequested()
            )
            {
                await ((Task)answer.Task)
                    .WaitAsync(Tick, time, cancel)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                watched = board.IsAttended ? time.GetTimestamp() : watched;
                if (
                    time.GetElapsedTime(asked).TotalSeconds > settings.AnswerSeconds
                    || time.GetElapsedTime(watched).TotalSeconds > settings.UnwatchedSeconds
                )
                {
                    giveUp();
                }
            }
            return await answer.Task;
        }
        finally
        {
            Change(prompt.Id, _ => null);
        }
    }
}
