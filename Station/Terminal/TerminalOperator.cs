using TestStation.Sequencer;
using TestStation.Visa;

namespace TestStation.Station;

/// <summary>The operator, at a keyboard.</summary>
internal sealed class TerminalOperator(Terminal terminal) : IOperator
{
    public void Tell(string instruction) => terminal.Say($">>> {instruction}");

    public async Task<bool> AskAsync(string question, CancellationToken cancel)
    {
        while (true)
        {
            switch ((await ReadAsync($"{question} [y/n]", cancel)).ToLowerInvariant())
            {
                case "y" or "yes":
                    return true;
                case "n" or "no":
                    return false;
            }
        }
    }

    public Task<bool> WipeAsync(string reason, CancellationToken cancel) =>
        AskAsync($"{reason} Wipe the glass, and say whether to look again.", cancel);

    public async Task<IReadOnlyList<Defect>> EnterDefectsAsync(
        IReadOnlyList<DefectKind> kinds,
        CancellationToken cancel
    )
    {
        List<Defect> defects = [];
        while (
            !await AskAsync(
                defects.Count == 0
                    ? "Is the module free of chips, cracks, bubbles and marks on its surface?"
                    : "Is that all?",
                cancel
            )
        )
        {
            var list = string.Join(", ", kinds.Select((kind, i) => $"{i + 1} {kind.Words()}"));
            var kind = kinds[
                (int)
                    await NumberAsync(
                        $"Which kind? {list}",
                        number => double.IsInteger(number) && number >= 1 && number <= kinds.Count,
                        cancel
                    ) - 1
            ];
            Task<double> Place(string what) =>
                NumberAsync(
                    $"{what}, in mm from the picture's top left corner?",
                    number => Math.Abs(number) < 1000,
                    cancel
                );
            Task<double> Size(string what) =>
                kind == DefectKind.Crack
                    ? Task.FromResult(0.0)
                    : NumberAsync($"{what} in mm?", number => number is > 0 and < 1000, cancel);
            defects.Add(
                new Defect(kind, await Place("Across"), await Place("Down"), await Size("Length"), await Size("Width"))
                {
                    DepthMm = kind.IsChip() ? await Size("Depth") : null,
                }
            );
        }
        return defects;
    }

    private async Task<double> NumberAsync(string question, Func<double, bool> isSensible, CancellationToken cancel)
    {
        while (true)
        {
            if (
                double.TryParse((await ReadAsync(question, cancel)).Replace(',', '.'), out var number)
                && isSensible(number)
            )
            {
                return number;
            }
        }
    }

    // Reading the console blocks and cannot be cancelled, so a stop leaves the read behind.
    private async Task<string> ReadAsync(string question, CancellationToken cancel)
    {
        Tell(question);
        var line = await Task.Run(terminal.Streams.Input.ReadLine, cancel).WaitAsync(cancel);
        return line is not null
            ? Names.Narrow(line).Trim()
            : throw new BenchException($"Nobody is there to answer '{question}': standard input has ended");
    }
}
