using System.Text.RegularExpressions;

namespace TestStation.Specification;

/// <summary>
/// A call for each byte or packet. After <c>GP_COMMAD_PA(n)</c> come n data calls, the command among them.
/// </summary>
/// <param name="hasBridge">The code talks to the panel through an SSD2828, which takes commands of its own.</param>
internal sealed partial class CallReader(string code, InitLog log, bool hasBridge) : InitReader(code, log)
{
    private const string BusPrefix = "spi";

    // Followed by the page's number.
    private static readonly byte[] Ili9881PageSwitch = [0xFF, 0x98, 0x81];

    private AnnouncedPacket? announced;
    private bool isSettingUpBridge;

    protected override void ReadCommands()
    {
        foreach (Match broken in BrokenCall().Matches(Code))
        {
            Log.Error(broken.Index, InitMessages.BrokenCall(broken.Groups[1].Value));
        }

        foreach (Match match in AnyCall().Matches(Code))
        {
            var call = new Call(match.Index, match.Value, match.Groups[1].Value, match.Groups[2].Value.Split(','));
            var verb = VerbOf(call);
            if (verb is "writedata" or "wd")
            {
                ReadData(call);
            }
            else
            {
                EndPacket();
                ReadStatement(verb, call);
            }
        }

        EndPacket();
    }

    /// <summary>SPI_WriteCmd and Write_Cmd are both "writecmd".</summary>
    private static string VerbOf(Call call)
    {
        var name = Names.Fold(call.Name);
        return name.StartsWith(BusPrefix, StringComparison.Ordinal) ? name[BusPrefix.Length..] : name;
    }

    private void ReadData(Call call)
    {
        if (isSettingUpBridge)
        {
            return;
        }

        foreach (var value in ParseBytes(call.At, call.Arguments))
        {
            AppendData(call.At, value);
        }
    }

    private void ReadStatement(string verb, Call call)
    {
        switch (verb)
        {
            case "gpcommadpa":
                announced = new AnnouncedPacket(call.At, ParseNumber(call.At, call.Arguments[0]));
                BeginCommand([]);
                break;
            case "writecmd" or "writecomm" or "writecommand" when hasBridge:
                // These set up the bridge chip, and never reach the panel.
                isSettingUpBridge = true;
                break;
            case "writecmd" or "writecomm" or "writecommand":
            case "ssdsingle" or "genericshortwrite1p" or "ili9881ccommandinstr":
                BeginCommand(ParseBytes(call.At, call.Arguments));
                break;
            case "ili9881cswitchpageinstr":
                BeginCommand([.. Ili9881PageSwitch, .. ParseBytes(call.At, call.Arguments)]);
                break;
            case "delay" or "delayms" or "mdelay" or "msleep":
                AddWait(ParseNumber(call.At, call.Arguments[0]));
                break;
            default:
                ReportUnknown(call);
                break;
        }
    }

    private void ReportUnknown(Call call)
    {
        // A lost packet, above all a page switch, would send the later ones to the wrong registers.
        if (SendingCall().IsMatch(call.Text))
        {
            Log.Error(call.At, InitMessages.UnknownCallMaySend(call.Name));
        }
        else if (call.Arguments[0].Trim() is not ("" or "void"))
        {
            Log.Cautions.Add(InitMessages.UnknownCallLeftOut(Log.LineOf(call.At), call.Name));
        }
    }

    private void EndPacket()
    {
        if (announced is not null && announced.Length != CommandLength)
        {
            Log.Error(announced.At, InitMessages.WrongCount(announced.Length, CommandLength));
        }

        announced = null;
        isSettingUpBridge = false;
    }

    [GeneratedRegex(@"([A-Za-z_]\w*)\s*\(([^()]*)\)", RegexOptions.NonBacktracking)]
    private static partial Regex AnyCall();

    /// <summary>
    /// A call that sends or waits, and that <see cref="AnyCall"/> would pass over: <c>WriteData((u8)0x2A)</c>, or the
    /// end of a cut file.
    /// </summary>
    [GeneratedRegex(
        @"\b(\w*(?:write|commad|delay|msleep|ssd_single|_instr)\w*|(?:spi_?)?w_?d)\s*\([^()]*(?:\(|\z)",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking
    )]
    private static partial Regex BrokenCall();

    /// <summary>A call with a number in hex, or with any number and a name that speaks of sending.</summary>
    [GeneratedRegex(
        @"[(,]\s*0x|(write|send|cmd|comm|dcs|data|page)\w*\s*\((.*,)?\s*\d",
        RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.NonBacktracking
    )]
    private static partial Regex SendingCall();

    private sealed record Call(int At, string Text, string Name, string[] Arguments);

    private sealed record AnnouncedPacket(int At, int Length);
}
