using System.Text.RegularExpressions;

namespace TestStation.Specification;

public enum InitFormat { Ssd2828, WriteComm, MediaTek, Rockchip, MipiDbi }

/// <summary>A panel vendor's init code, read as it was sent.</summary>
public sealed partial record InitTable(InitFormat Format, IReadOnlyList<PanelCommand> Commands, IReadOnlyList<string> Warnings)
{
    /// <exception cref="InputException">Lists every wrong count and value, each with its line.</exception>
    public static InitTable Read(string path) => Parse(path, UserFile.ReadText(path, 2 << 20));

    internal static InitTable Parse(string name, string text)
    {
        var source = new InitSource(name, Names.Narrow(text));
        var format = source.Code switch
        {
            var code when code.Contains("panel-init-sequence", StringComparison.Ordinal) => InitFormat.Rockchip,
            var code when code.Contains("GP_COMMAD_PA", StringComparison.OrdinalIgnoreCase) => InitFormat.Ssd2828,
            var code when InitReaders.TableEntry().IsMatch(code) => InitFormat.MediaTek,
            var code when DbiCommand().IsMatch(code) => InitFormat.MipiDbi,
            var code when KnownCall().IsMatch(code) => InitFormat.WriteComm,
            _ => throw new InputException($"{name}: no init code was recognised; SSD2828, WriteComm, MediaTek, Rockchip and mipi-dbi tables are read"),
        };
        (format switch
        {
            InitFormat.Rockchip => InitReaders.Rockchip,
            InitFormat.MediaTek => InitReaders.MediaTek,
            InitFormat.MipiDbi => InitReaders.MipiDbi,
            _ => (Action<InitSource>)InitReaders.Calls,
        })(source);
        var commands = source.Finish();
        return new InitTable(format, commands, [.. source.Warnings, .. Omissions(commands)]);
    }

    /// <summary>11 and 29 are ordinary registers on the other pages, so the page has to be followed.</summary>
    private static IEnumerable<string> Omissions(IReadOnlyList<PanelCommand> commands)
    {
        var (page, onPageZero) = (0, new List<PanelCommand>());
        var isJadard = commands.Any(command => command.Bytes is [0xE1, 0x93]);
        foreach (var command in commands)
        {
            page = command.Bytes switch { [0xFF, 0x98, 0x81, var selected] => selected, [0xE0, var selected] when isJadard => selected, _ => page };
            onPageZero.AddRange(page == 0 ? [command] : []);
        }
        var sleepOut = onPageZero.Find(command => command.Bytes[0] == 0x11);
        return new[]
        {
            sleepOut is null ? "it never sends sleep-out (11) on page 0, so the panel will stay dark" : null,
            sleepOut?.Wait < TimeSpan.FromMilliseconds(120) ? "it waits less than 120 ms after sleep-out (11)" : null,
            onPageZero.Exists(command => command.Bytes[0] == 0x29) ? null : "it never sends display-on (29) on page 0, so the panel will stay dark",
            page == 0 ? null : $"it ends on page {page}, where the power mode cannot be read",
        }.OfType<string>();
    }

    [GeneratedRegex(@"^[ \t]*command[ \t]+\w", RegexOptions.Multiline)]
    private static partial Regex DbiCommand();

    [GeneratedRegex(@"(Write_?(Comm|Cmd|Command)|SSD_Single|Short_Write_1P|_INSTR)\s*\(", RegexOptions.IgnoreCase)]
    private static partial Regex KnownCall();
}
