using CsCheck;

namespace TestStation.Sequences.Tests;

public class InitTableTests
{
    private static readonly Dictionary<InitFormat, string> Tables = new()
    {
        [InitFormat.Ssd2828] = """
            void LCD_init(void) {
            SPI_WriteCmd(0xB7); SPI_WriteData(0x50); SPI_WriteData(0x00); // 桥接芯片
            GP_COMMAD_PA(4);SPI_WriteData(0xFF);SPI_WriteData(0x98);SPI_WriteData(0x81);SPI_WriteData(0x00);
            /* GP_COMMAD_PA(2);W_D(0x01);
               W_D(0x2B); */
            GP_COMMAD_PA(2);W_D(0x01);W_D(0X2a);
            GP_COMMAD_PA(1);SPI_WriteData(0x11);Delay_ms(120);
            GP_COMMAD_PA(1);SPI_WriteData(0x29); }
            """,
        [InitFormat.WriteComm] = """
            Delay(10);
            ILI9881C_SWITCH_PAGE_INSTR(0),
            #if 0
            WriteComm(0x01);WriteData(0x2B);
            #else
            SPI_WriteComm (0x01)；SPI_WriteData(0x2A);
            #endif
            WriteComm(0x11);Delayms(100);Delay(20);
            WriteComm(0x29);
            """,
        [InitFormat.MediaTek] = """
            static struct LCM_setting_table init[] = {
              {0xFF,03,{0x98,0x81,0x00}}, //{0x01,1,{0x2B}},
              {0X01, 01, {0X2A,}},
              {0x11,0,{0x00}}, {REGFLAG_DELAY, 120, {}},
              {0x29,0,{}},
              {REGFLAG_END_OF_TABLE, 0x00, {}}
            };
            """,
        [InitFormat.Rockchip] = """
            panel-init-sequence = [
              39 00 04 FF 98
                 81 00
              15 00 02 01 2A
              05 78 01 11 /* sleep out */
              05 00 01 29
            ];
            panel-exit-sequence = [ 05 00 01 28 ];
            """,
        [InitFormat.MipiDbi] = """
            # made up
            command 0xFF 0x98 0x81 0x00
            command 0x01 0x2A # gamma

            command 0x11
            delay 120
            command 0x29

            """,
    };

    [Test]
    public void Every_format_gives_the_same_commands([Values] InitFormat format)
    {
        var table = InitTable.Parse("t", Tables[format]);

        Assert.That(
            table.Commands.Select(command => $"{Convert.ToHexString(command.Bytes)} {command.Wait.TotalMilliseconds}"),
            Is.EqualTo(new[] { "FF988100 0", "012A 0", "11 120", "29 0" })
        );
        Assert.That(table.Format, Is.EqualTo(format));
        Assert.That(table.Cautions, Is.Empty);
    }

    [TestCase(
        "GP_COMMAD_PA(3);W_D(0x01);W_D(0x2A);\n\nGP_COMMAD_PA(1);W_D(0x11);W_D(0x00);",
        "t:1: the count is 3, but 2 bytes follow\nt:3: the count is 1, but 2 bytes follow"
    )]
    [TestCase("{0x11,0,{}},\n{0xFF,2,{0x98,0x81,0x03}},", "t:2: the count is 2, but 3 bytes follow")]
    [TestCase("{0xFF,3,{98,0x81,03}},", "t:1: '98' has no 0x, so it may be hex or decimal; write it in hex")]
    [TestCase("{0x11,0,{}},\n{0x36,{0x00}},\n{0x29,0,{}},", "t:2: this is not an entry such as {0x36, 1, {0x00}}")]
    [TestCase("{0x11,0,{}},\n{0x29},", "t:2: this is not an entry such as {0x36, 1, {0x00}}")]
    [TestCase(
        "panel-init-sequence = [\n15 00 03 01 2A\n05 78 01 11\n39 00 02 FF 98 81\n];",
        "t:2: the length is 3, but 2 bytes follow\nt:4: the length is 2, but 3 bytes follow"
    )]
    [TestCase(
        "WriteData(0x01);\nWriteComm(0x111);",
        "t:1: this data follows no command\nt:2: '0x111' does not fit in a byte"
    )]
    [TestCase(
        "#ifdef A\nWriteComm(0x01);\n#else\nWriteComm(0x02);\n#endif",
        "t:3: which branch of this #if holds cannot be told; delete the one that does not"
    )]
    [TestCase(
        "WriteComm(0x11);\n#ifdef A\nWriteComm(0x01);\n#endif",
        "t:2: whether this #if holds cannot be told; delete the condition, or the code under it"
    )]
    [TestCase(
        "WriteComm(0x11);\n#if(A)\nWriteComm(0x01);\n#endif",
        "t:2: whether this #if holds cannot be told; delete the condition, or the code under it"
    )]
    [TestCase(
        "{0x11,0,{}},{REGFLAG_END_OF_TABLE,0,{}},\n{0x29,0,{}}",
        "t:2: this follows REGFLAG_END_OF_TABLE, so the vendor's driver never sends it; delete the one or the other"
    )]
    [TestCase(
        "WriteComm(0x11);\nGeneric_Long_Write_3P(0xFF,0x98,0x81,1);",
        "t:2: Generic_Long_Write_3P(…) is not known, and may send something; write it as WriteComm and WriteData, or delete it"
    )]
    [TestCase(
        "WriteComm(0x11);\nSetPage(1);",
        "t:2: SetPage(…) is not known, and may send something; write it as WriteComm and WriteData, or delete it"
    )]
    public void Each_wrong_count_and_value_is_reported_by_line(string text, string message) =>
        Assert.That(() => InitTable.Parse("t", text), Throws.TypeOf<InputException>().With.Message.EqualTo(message));

    [Test]
    public void Errors_beyond_the_twentieth_are_only_counted()
    {
        var text = string.Concat(Enumerable.Repeat("WriteComm(98);\n", 23));

        var lines = Assert.Throws<InputException>(() => InitTable.Parse("t", text))!.Message.Split('\n');

        Assert.That(lines, Has.Length.EqualTo(21));
        Assert.That(lines[^2], Does.StartWith("t:20: '98' has no 0x"));
        Assert.That(lines[^1], Is.EqualTo("and 3 more"));
    }

    [Test]
    public void An_include_guard_and_a_call_that_sends_nothing_are_no_errors()
    {
        const string Text = """
            #ifndef H
            #define H
            #ifdef LK
            #include <lk2.h>
            #endif
            SET_RESET_PIN(1);WriteComm(0x11);Delay(120);WriteComm(0x29);
            #endif
            """;

        var table = InitTable.Parse("t", Text);

        Assert.That(table.Commands, Has.Count.EqualTo(2));
        Assert.That(
            table.Cautions.Single().English,
            Is.EqualTo("line 6: SET_RESET_PIN(…) is not known, and is left out")
        );
    }

    [Test]
    public void Sleep_out_on_another_page_is_an_ordinary_register()
    {
        var table = InitTable.Parse("t", "{0xFF,3,{0x98,0x81,0x03}},{0x11,1,{0x00}},{0x29,1,{0x00}}");

        Assert.That(
            table.Cautions.Select(caution => caution.English).ToList(),
            Has.Count.EqualTo(3).And.Some.Contains("never sends sleep-out").And.Some.Contains("page 3")
        );
    }

    [Test]
    public void A_damaged_table_is_read_or_refused_and_never_crashes()
    {
        var anyTable = Gen.Int[0, 4].Select(format => Tables[(InitFormat)format]);
        var anyInsertion = Gen.OneOf("", "{", "}", "(", ")", "\n", ",", "0x", "#if 0\n", "#else\n", "/*", "]", "FF");
        var anyEdit = Gen.Select(Gen.Int[0, 999], Gen.Int[0, 12], anyInsertion, (at, cut, text) =>
            new Edit(at, cut, text)
        );
        var damagedTable = Gen.Select(anyTable, anyEdit.Array[1, 4], (table, edits) => edits.Aggregate(table, Apply));

        damagedTable.Sample(IsReadOrRefusedByName, seed: "0000000000005", iter: 5000, threads: 1);
    }

    private static string Apply(string text, Edit edit)
    {
        var start = edit.Position % (text.Length + 1);
        var end = Math.Min(start + edit.Removed, text.Length);
        return text[..start] + edit.Inserted + text[end..];
    }

    private static bool IsReadOrRefusedByName(string text)
    {
        try
        {
            return InitTable.Parse("t", text).Commands.All(command => command.Bytes.Length > 0);
        }
        catch (InputException e)
        {
            return e.Message.StartsWith("t:", StringComparison.Ordinal);
        }
    }

    private sealed record Edit(int Position, int Removed, string Inserted);
}
