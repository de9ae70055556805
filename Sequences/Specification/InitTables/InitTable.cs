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
/// <param name="Cautions">What was left out of the code, and what it seems to lack.</param>
public sealed partial record InitTable(
    InitFormat Format,
    IReadOnlyList<PanelCommand> Commands,
    IReadOnlyList<Message> Cautions
)
{
    internal const int MaxMegabytes = 2;
    internal const int MaxBytes = MaxMegabytes << 20;

    /// <exception cref="InputException">Lists every wrong count and value, each with its line.</exception>
    public static InitTable Read(string path)
    {
        var bytes = UserFile.ReadBytes(path, MaxBytes);
        var text = Workbook.IsWorkbook(bytes) ? PastedCode.Read(path, bytes) : UserFile.Decode(path, bytes);
        return Parse(path, text);
    }

    internal static InitTable Parse(string name, string text)
    {
        text = Names.Narrow(text);

        // In mipi-dbi "# if unsure" is a comment, where C would see a condition.
        if (DbiStart().IsMatch(text))
        {
            text = DbiComment().Replace(text, "");
        }

        var log = new InitLog(name, text);
        var code = new Preprocessor(text, log).LiveCode();
        var format = FormatOf(code) ?? throw InputException.At(name, InitMessages.NotRecognised);
        var commands = ReaderFor(format, code, log).Read();
        log.ThrowIfErrors();
        if (commands.Count == 0 || commands.Any(command => command.Bytes.Length == 0))
        {
            throw InputException.At(name, InitMessages.NoCommands);
        }

        return new InitTable(format, commands, [.. log.Cautions, .. InitOmissions.Of(commands)]);
    }

    private static InitFormat? FormatOf(string code)
    {
        if (code.Contains("panel-init-sequence", StringComparison.OrdinalIgnoreCase))
        {
            return InitFormat.Rockchip;
        }

        if (code.Contains("GP_COMMAD_PA", StringComparison.OrdinalIgnoreCase))
        {
            return InitFormat.Ssd2828;
        }

        if (MediaTekReader.HasEntry(code))
        {
            return InitFormat.MediaTek;
        }

        if (DbiCommand().IsMatch(code))
        {
            return InitFormat.MipiDbi;
        }

        return KnownCall().IsMatch(code) ? InitFormat.WriteComm : null;
    }

    private static InitReader ReaderFor(InitFormat format, string code, InitLog log) =>
        format switch
        {
            InitFormat.Rockchip => new RockchipReader(code, log),
            InitFormat.MediaTek => new MediaTekReader(code, log),
            InitFormat.MipiDbi => new MipiDbiReader(code, log),
            _ => new CallReader(code, log, hasBridge: format == InitFormat.Ssd2828),
        };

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
