using System.Text.Json;
using Spectre.Console;

namespace TestStation.Station;

/// <summary>Output for people or, with <c>--json</c>, one document for programs. What is said along the way then goes to standard error.</summary>
internal sealed class Terminal(Streams streams, bool json)
{
    private readonly Lazy<IAnsiConsole> console = new(() =>
    {
        var writer = json ? streams.Error : streams.Output;
        var live = json
            ? writer == Console.Error && !Console.IsErrorRedirected
            : writer == Console.Out && !Console.IsOutputRedirected;
        var created = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = live ? AnsiSupport.Detect : AnsiSupport.No,
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
        created.Profile.Width = live && created.Profile.Width > 40 ? created.Profile.Width : 10_000;
        return created;
    });

    public Streams Streams => streams;

    public bool IsJson => json;

    public void Say(string text = "") => (json ? streams.Error : streams.Output).WriteLine(Printable(text));

    /// <summary>A line that starts with a verdict, coloured where the terminal can.</summary>
    public void Say(Verdict verdict, string text, string? word = null)
    {
        var colour = verdict switch
        {
            Verdict.Pass => Color.Green,
            Verdict.Fail => Color.Red,
            Verdict.Review => Color.Yellow,
            _ => Color.Fuchsia,
        };
        console.Value.Write(
            new Text(
                (word ?? verdict.Name()).ToUpperInvariant().PadRight(7),
                new Style(colour, decoration: Decoration.Bold)
            )
        );
        Say(" " + text);
    }

    public void Table(string[] headings, IEnumerable<string[]> rows)
    {
        var table = new Spectre.Console.Table()
            .Border(TableBorder.None)
            .AddColumns([
                .. headings.Select(heading =>
                    new TableColumn(new Text(heading, new Style(decoration: Decoration.Bold))).PadRight(2)
                ),
            ]);
        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }
        console.Value.Write(table);
    }

    /// <summary>The command's result, in whichever form was asked for.</summary>
    public void Result(object forPrograms, Action forPeople)
    {
        if (json)
        {
            streams.Output.WriteLine(JsonSerializer.Serialize(forPrograms, JsonShapes.Options));
        }
        else
        {
            forPeople();
        }
    }

    /// <summary>At a keyboard it is asked for, and not shown.</summary>
    public string? ReadSecret(string prompt) =>
        streams.Input == Console.In && !Console.IsInputRedirected
            ? console.Value.Prompt(new TextPrompt<string>(Markup.Escape(prompt)).Secret().AllowEmpty())
            : streams.Input.ReadLine();

    public void Warn(string message) => streams.Error.WriteLine(Printable($"teststation: {message}"));

    /// <param name="verdict">None for bad input, where nothing was tested.</param>
    public void Fail(string message, Verdict? verdict)
    {
        Warn(message);
        Result(verdict is null ? new { error = message } : (object)new { verdict, error = message }, () => { });
    }

    // Users' text must not be able to move the cursor or recolour the screen.
    private static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));
}
