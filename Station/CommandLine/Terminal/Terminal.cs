using System.Text.Json;
using Spectre.Console;

namespace TestStation.Station;

internal sealed record Streams(TextReader Input, TextWriter Output, TextWriter Error);

/// <summary>
/// Output for people or, with <c>--json</c>, one document for programs. What is said along the way then goes to standard
/// error.
/// </summary>
internal sealed class Terminal(Streams streams, bool json)
{
    /// <summary>Lines up what follows a verdict's word.</summary>
    public const string Indent = "        ";

    private const int VerdictWidth = 7;
    private const int NarrowestScreen = 40;

    /// <summary>So that a table that goes to a file or a pipe is never wrapped.</summary>
    private const int UnlimitedWidth = 10_000;

    public Streams Streams => streams;

    public bool IsJson => json;

    /// <summary>Whether a person is typing, and not a script.</summary>
    public bool HasKeyboard => streams.Input == Console.In && !Console.IsInputRedirected;

    /// <summary>Whether a person would see a question, and could answer it.</summary>
    public bool CanAsk => HasKeyboard && HasScreen;

    /// <summary>For what a person should see beside a result that scripts read.</summary>
    public Terminal OnStandardError => new(streams with { Output = streams.Error }, json);

    private TextWriter ForPeople => json ? streams.Error : streams.Output;

    private bool HasScreen =>
        json
            ? streams.Error == Console.Error && !Console.IsErrorRedirected
            : streams.Output == Console.Out && !Console.IsOutputRedirected;

    private IAnsiConsole Screen => field ??= CreateScreen();

    /// <summary>"1 run", "2 runs"</summary>
    public static string Counted(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public void Say(string text = "") => ForPeople.WriteLine(Printable(text));

    /// <summary>A line that starts with a verdict, coloured where the terminal can.</summary>
    /// <param name="word">In place of the verdict's own.</param>
    public void Say(Verdict verdict, string text, string? word = null)
    {
        var shown = (word ?? verdict.Name()).ToUpperInvariant().PadRight(VerdictWidth);
        Screen.Write(new Text(shown, new Style(ColourOf(verdict), decoration: Decoration.Bold)));
        Say(" " + text);
    }

    public void SayEach(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            Say(line);
        }
    }

    public void Table<TRow>(string[] headings, IEnumerable<TRow> rows, Func<TRow, string[]> cellsOf)
    {
        var table = new Spectre.Console.Table().Border(TableBorder.None);
        foreach (var heading in headings)
        {
            table.AddColumn(new TableColumn(new Text(heading, new Style(decoration: Decoration.Bold))).PadRight(2));
        }

        foreach (var row in rows)
        {
            table.AddRow(cellsOf(row).Select(cell => new Text(Printable(cell))));
        }

        Screen.Write(table);
    }

    /// <summary>The command's result, in whichever form was asked for.</summary>
    public void Result(object forPrograms, Action forPeople)
    {
        if (json)
        {
            streams.Output.WriteLine(JsonSerializer.Serialize(forPrograms, JsonOutput.Options));
        }
        else
        {
            forPeople();
        }
    }

    public void Result(object forPrograms, string forPeople) => Result(forPrograms, () => Say(forPeople));

    /// <summary>For a command that goes on running: what another program needs, in one line, whatever was asked for.</summary>
    public void Announce(object forPrograms) => streams.Output.WriteLine(JsonSerializer.Serialize(forPrograms));

    /// <summary>At a keyboard it is asked for, and not shown.</summary>
    public string? ReadSecret(string prompt)
    {
        if (!HasKeyboard)
        {
            return streams.Input.ReadLine();
        }

        return Screen.Prompt(new TextPrompt<string>(Markup.Escape(prompt)).Secret().AllowEmpty());
    }

    /// <summary>Asks once. Anything but yes is no.</summary>
    public bool Confirm(Message question)
    {
        Say($">>> {question} [y/N]");
        var answer = Names.Narrow(streams.Input.ReadLine() ?? "");
        return answer.Trim().ToLowerInvariant() is "y" or "yes";
    }

    public void Warn(string message) => streams.Error.WriteLine(Printable($"teststation: {message}"));

    public void Warn(Message message) => Warn(message.English);

    // Users' text must not be able to move the cursor or recolour the screen.
    private static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));

    private static Color ColourOf(Verdict verdict) =>
        verdict switch
        {
            Verdict.Pass => Color.Green,
            Verdict.Fail => Color.Red,
            Verdict.Review => Color.Yellow,
            _ => Color.Fuchsia,
        };

    private IAnsiConsole CreateScreen()
    {
        var screen = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(ForPeople),
                Ansi = HasScreen ? AnsiSupport.Detect : AnsiSupport.No,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        if (!HasScreen || screen.Profile.Width <= NarrowestScreen)
        {
            screen.Profile.Width = UnlimitedWidth;
        }

        return screen;
    }
}
