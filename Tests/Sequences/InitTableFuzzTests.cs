using CsCheck;

namespace TestStation.Sequences.Tests;

public class InitTableFuzzTests
{
    /// <summary>What may turn up in a file of any format.</summary>
    private static readonly string[] Common =
    [
        "\n",
        "\n",
        " ",
        ",",
        ";",
        "(",
        ")",
        "{",
        "}",
        "0",
        "1",
        "0x",
        "0x11",
        "0xFF",
        "65535",
        "99999999999",
        "-1",
        "/*",
        "*/",
        "//",
        "#",
        "\n#if 0\n",
        "\n#if A\n",
        "\n#ifndef A\n",
        "\n#define A\n",
        "\n#elif\n",
        "\n#else\n",
        "\n#endif\n",
        "（",
        "İ",
        "\u00A0",
        "\u2028",
        "\uD800",
        "٣",
        "\t",
        "\f",
    ];

    /// <summary>By format: three whole statements, then others and their parts.</summary>
    private static readonly Dictionary<InitFormat, string[]> Words = new()
    {
        [InitFormat.Ssd2828] =
        [
            "GP_COMMAD_PA(1);W_D(0x11);",
            "GP_COMMAD_PA(2);W_D(0x01);W_D(0x2A);",
            "Delay(120);",
            "GP_COMMAD_PA(0);",
            "GP_COMMAD_PA(",
            "W_D(0x29);",
            "SPI_WriteCmd(0xB7);",
            "W_D(",
        ],
        [InitFormat.WriteComm] =
        [
            "WriteComm(0x11);",
            "SSD_Single(0xFF,0x98,0x81,0x01);",
            "Delay(65535);",
            "WriteData(0x2A);",
            "WriteComm(",
            "WriteComm()",
            "ILI9881C_SWITCH_PAGE_INSTR(1)",
            "SetPage(",
        ],
        [InitFormat.MediaTek] =
        [
            "{0x11,0,{}},",
            "{0x01,1,{0x2A}},",
            "{REGFLAG_DELAY,120,{}},",
            "{REGFLAG_UDELAY,1,{}},",
            "{REGFLAG_END_OF_TABLE,0,{}}",
            "{0x01,",
            ",{",
            "}}",
        ],
        [InitFormat.Rockchip] =
        [
            "05 78 01 11\n",
            "15 00 02 01 2A\n",
            "39 00 04 FF 98 81 00\n",
            "05 ",
            "39 00 ",
            "FF ",
            "00 ",
            "]",
        ],
        [InitFormat.MipiDbi] =
        [
            "command 0x11\n",
            "command 0x01 0x2A\n",
            "delay 120\n",
            "command ",
            "delay ",
            "# if ",
            " 0x29",
            "command",
        ],
    };

    [Test]
    public void Any_text_is_read_or_refused_by_name([Values] InitFormat format)
    {
        var words = Words[format];
        var anyWord = Gen.Frequency((6, Gen.OneOf(words[..3])), (2, Gen.OneOf(words)), (2, Gen.OneOf(Common)));
        var anyText = anyWord.Array[0, 14].Select(chosen => FileOf(format, string.Concat(chosen)));

        anyText.Sample(IsReadOrRefusedByName, seed: "0000000000007", iter: 2000, threads: 1);
    }

    private static string FileOf(InitFormat format, string body) =>
        format == InitFormat.Rockchip ? $"panel-init-sequence = [\n{body}];" : body;

    private static bool IsReadOrRefusedByName(string text)
    {
        try
        {
            var commands = InitTable.Parse("t", text).Commands;
            return commands.Count > 0
                && commands.All(command => command.Bytes.Length > 0 && command.Wait >= TimeSpan.Zero);
        }
        catch (InputException e)
        {
            return e.Message.StartsWith("t:", StringComparison.Ordinal);
        }
    }
}
