using System.Text;
using System.Text.RegularExpressions;

namespace TestStation.Specification;

public enum InitFormat
{
    Ssd2828,
    WriteComm,
    MediaTek,
    Rockchip,
    MipiDbi,
}

/// <summary>A panel vendor's init code, read as it was sent.</summary>
public sealed partial record InitTable(
    InitFormat Format,
    IReadOnlyList<PanelCommand> Commands,
    IReadOnlyList<string> Warnings
)
{
    private const int MaxBytes = 2 << 20;

    /// <exception cref="InputException">Lists every wrong count and value, each with its line.</exception>
    public static InitTable Read(string path) =>
        Parse(
            path,
            UserFile.ReadBytes(path, MaxBytes) is var bytes && Workbook.IsWorkbook(bytes)
                ? Pasted(path, bytes)
                : UserFile.Decode(path, bytes)
        );

    internal static InitTable Parse(string name, string text)
    {
        text = Names.Narrow(text);
        // In mipi-dbi "# if unsure" is a comment, where C would see a condition.
        var source = new InitSource(name, DbiStart().IsMatch(text) ? DbiComment().Replace(text, "") : text);
        var format = source.Code switch
        {
            var code when code.Contains("panel-init-sequence", StringComparison.OrdinalIgnoreCase) =>
                InitFormat.Rockchip,
            var code when code.Contains("GP_COMMAD_PA", StringComparison.OrdinalIgnoreCase) => InitFormat.Ssd2828,
            var code when InitReaders.TableEntry().IsMatch(code) => InitFormat.MediaTek,
            var code when DbiCommand().IsMatch(code) => InitFormat.MipiDbi,
            var code when KnownCall().IsMatch(code) => InitFormat.WriteComm,
            _ => throw new InputException(
                $"{name}: no init code was recognised; SSD2828, WriteComm, MediaTek, Rockchip and mipi-dbi tables are read"
            ),
        };
        (
            format switch
            {
                InitFormat.Rockchip => InitReaders.Rockchip,
                InitFormat.MediaTek => InitReaders.MediaTek,
                InitFormat.MipiDbi => InitReaders.MipiDbi,
                _ => (Action<InitSource>)InitReaders.Calls,
            }
        )(source);
        var commands = source.Finish();
        return new InitTable(format, commands, [.. source.Warnings, .. Omissions(commands)]);
    }

    /// <summary>Code that was pasted into a sheet: a row is a line.</summary>
    private static string Pasted(string path, byte[] bytes)
    {
        using var workbook = Workbook.Open(path, bytes);
        var sheets = workbook.Sheets.Where(sheet => sheet.Rows.Any()).Take(2).ToList();
        if (sheets is [var first, var second])
        {
            throw new InputException(
                $"{path}: the sheets '{Names.Shorten(first.Name)}' and '{Names.Shorten(second.Name)}' both hold something; hide the one that does not initialise"
            );
        }
        var (text, last) = (new StringBuilder(), 1);
        foreach (var (line, cells) in sheets.SelectMany(sheet => sheet.Rows))
        {
            if (text.Length + (long)line - last + cells.Sum(cell => cell.Length + 1L) > MaxBytes)
            {
                throw new InputException($"{path}: the sheet holds more than {MaxBytes >> 20} MB of text");
            }
            text.Append('\n', Math.Max(line - last, text.Length > 0 ? 1 : 0)).AppendJoin(' ', cells);
            last = Math.Max(line, last);
        }
        return text.ToString();
    }

    /// <summary>11 and 29 are ordinary registers on the other pages, so the page has to be followed.</summary>
    private static IEnumerable<string> Omissions(IReadOnlyList<PanelCommand> commands)
    {
        var (page, onPageZero) = (0, new List<PanelCommand>());
        var isJadard = commands.Any(command => command.Bytes is [0xE1, 0x93]);
        foreach (var command in commands)
        {
            page = command.Bytes switch
            {
                [0xFF, 0x98, 0x81, var selected] => selected,
                [0xE0, var selected] when isJadard => selected,
                _ => page,
            };
            onPageZero.AddRange(page == 0 ? [command] : []);
        }
        var sleepOut = onPageZero.Find(command => command.Bytes[0] == 0x11);
        return new[]
        {
            sleepOut is null ? "it never sends sleep-out (11) on page 0, so the panel will stay dark" : null,
            sleepOut?.Wait < TimeSpan.FromMilliseconds(120) ? "it waits less than 120 ms after sleep-out (11)" : null,
            onPageZero.Exists(command => command.Bytes[0] == 0x29)
                ? null
                : "it never sends display-on (29) on page 0, so the panel will stay dark",
            page == 0 ? null : $"it ends on page {page}, where the power mode cannot be read",
        }.OfType<string>();
    }

    [GeneratedRegex(@"^[ \t]*command[ \t]+\w", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex DbiCommand();

    [GeneratedRegex(
        @"\A(\s|#[^\n]*\n)*(command|delay)[ \t]+\d",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking
    )]
    private static partial Regex DbiStart();

    [GeneratedRegex(@"#[ \t#][^\n]*")]
    private static partial Regex DbiComment();

    [GeneratedRegex(@"(Write_?(Comm|Cmd|Command)|SSD_Single|Short_Write_1P|_INSTR)\s*\(", RegexOptions.IgnoreCase)]
    private static partial Regex KnownCall();
}
