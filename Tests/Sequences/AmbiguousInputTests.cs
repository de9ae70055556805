using ClosedXML.Excel;
using TestStation.Statistics;

namespace TestStation.Sequences.Tests;

public class AmbiguousInputTests
{
    private Scratch scratch = null!;

    [SetUp]
    public void Open() => scratch = new Scratch();

    [TearDown]
    public void Close() => scratch.Dispose();

    [TestCase(
        "name;count;size\nA;2.000;1",
        "t.csv:2: column count: '2.000' could have a decimal or a thousands separator"
    )]
    [TestCase(
        "name;count;size\nA;2;1,200\nB;2;20.5",
        "t.csv:2: column size: '1,200' could be a decimal or a thousands separator"
    )]
    [TestCase(
        "name;count;size\nA;2;1.200\nB;2;2,5E-03",
        "t.csv:2: column size: '1.200' could be a decimal or a thousands separator"
    )]
    [TestCase(
        "name,count,size\n1.23457E+11,2,1",
        "t.csv:2: column name: '1.23457E+11' is a long number that a spreadsheet has rounded"
    )]
    [TestCase("name,count,size,Size\nA,2,1,3", "the header names the column 'size' twice")]
    public void A_cell_with_two_meanings_is_refused(string text, string message)
    {
        var path = scratch.Write("t.csv", text);

        AssertRefused(ReadEveryCell, message);

        void ReadEveryCell()
        {
            foreach (var row in Table.Read(path, "name").Rows)
            {
                row.RequiredText("name");
                row.Count("count");
                row.Number("size");
            }
        }
    }

    [Test]
    public void A_table_on_two_sheets_is_refused_until_one_is_hidden()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Blank form").Cell(1, 1).Value = "serial";
        book.AddWorksheet("May").Cell(1, 1).InsertData(new[] { "serial", "A" });
        book.AddWorksheet("June").Cell(1, 1).InsertData(new[] { "serial", "B" });
        book.SaveAs(scratch["t.xlsx"]);
        AssertRefused(
            () => Table.Read(scratch["t.xlsx"], "serial"),
            "the sheets 'May' and 'June' both hold such a table"
        );

        book.Worksheet("May").Hide();
        book.SaveAs(scratch["u.xlsx"]);
        Assert.That(Table.Read(scratch["u.xlsx"], "serial").Rows.Single().Text("serial"), Is.EqualTo("B"));
    }

    [Test]
    public void A_workbooks_dates_and_formulas_never_pass_for_other_numbers()
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet();
        sheet.Cell(1, 1).InsertData(new object[] { "value", new DateTime(2026, 5, 1), 46143.5, true, "a_x0041_" });
        sheet.Cell(3, 1).Style.NumberFormat.Format = "[$-804]yyyy\"年\"m\"月\"";
        sheet.Cell(6, 1).GetRichText().AddText("SN").SetBold().AddText("7");
        sheet.Cell(7, 1).FormulaA1 = "1+1";
        book.SaveAs(scratch["t.xlsx"]);

        var cells = Table.Read(scratch["t.xlsx"], "value").Rows.Select(row => row.Text("value"));

        Assert.That(
            cells,
            Is.EqualTo(
                new[]
                {
                    "2026-05-01T00:00:00",
                    "2026-05-01T12:00:00",
                    "TRUE",
                    "a_x0041_",
                    "SN7",
                    "(a formula without its result)",
                }
            )
        );
    }

    [Test]
    public void Two_files_of_meter_readings_are_refused()
    {
        scratch.Write("Meter.TXT", "");
        scratch.Write("meter.xlsx", "");

        AssertRefused(
            () => MeterTable.Read(scratch["meter.csv"], []),
            "Meter.TXT and meter.xlsx both hold the meter's readings"
        );
    }

    [Test]
    public void A_waveforms_rounded_times_are_named_by_line() =>
        AssertRefused(
            () => Waveform.Read(scratch.Write("w.csv", "time_ms,value\n0.1,0\n0.1,1")),
            "w.csv:3: column time_ms: 0.1 does not come after 0.1"
        );

    [TestCase(
        "limits: { contrast: { min: 600,5 } }",
        "own.yaml:2: limits.contrast: ',5' looks like the end of a number"
    )]
    [TestCase(
        "backlight:\n\tcurrent: 70 mA",
        "own.yaml:3: not valid YAML: While scanning a mapping, found invalid tab"
    )]
    [TestCase("backlight:\n  settle: 1 ms\n  current：70 mA\npart: A", "full-width")]
    [TestCase("visualChecks: {}\nVisual Checks: {}", "own.yaml:3: 'Visual Checks' is given twice (first on line 2)")]
    [TestCase("sampling:\n  minor: 0.5", "own.yaml:3: sampling.minor: there is no AQL of 0.5")]
    [TestCase("sampling:\n  level: IV", "own.yaml:3: sampling.level: unknown level 'IV'")]
    public void A_recipes_slip_is_named(string yaml, string message) => AssertRefused(() => Parts.With(yaml), message);

    [Test]
    public void Recipes_take_the_AQLs_that_the_sampling_tables_have(
        [Values(0.001, 0.01, 0.1, 1, 10, 100)] double decade
    )
    {
        foreach (var leadingDigits in new[] { 1, 1.5, 2, 2.5, 4, 6.3, 6.5 })
        {
            var aql = Math.Round(leadingDigits * decade, 6);
            Assert.That(
                () => Parts.With($"sampling: {{ major: {aql} }}"),
                SamplingTables.Aqls.Contains(aql) ? Throws.Nothing : Throws.TypeOf<InputException>(),
                $"{aql}"
            );
        }
    }

    [TestCase("VDD+", "VDD-")]
    [TestCase("VDD", "VDD-")]
    [TestCase("-5V", "5V")]
    [TestCase("1.8V", "18V")]
    public void Signs_and_points_tell_names_apart(string one, string other) =>
        Assert.That(KeyComparer.Instance.Equals(one, other), Is.False);

    [TestCase("""{ "bench": { "timeoutMs": 50, "timeout_ms": 60 } }""", "s.json: bench: 'timeoutMs' is given twice")]
    [TestCase(
        """{ "bench": { "links": { "a": { "parity": "evn" } } } }""",
        "s.json: bench.links.a.parity: unknown value 'evn'; did you mean 'even'?"
    )]
    [TestCase("""{ "bench": { "timeoutMs": 50.5 } }""", "s.json: bench.timeoutMs: must be a whole number")]
    [TestCase("""{ "language": null }""", "s.json: language: has no value")]
    [TestCase("""{ "data": "C:\Data" }""", "s.json:1: not valid JSON: a backslash must be doubled")]
    [TestCase("""{ "data": “d” }""", "s.json:1: not valid JSON: a curly quotation mark")]
    [TestCase("""{ "data": "\ud800" }""", "half a character")]
    public void A_slip_in_the_settings_is_named(string json, string message) =>
        AssertRefused(() => SettingsFile.Load(scratch.Write("s.json", json)), message);

    [TestCase("""[{ "maxVolts": 1, "maxAmps": 1, "maxWats": 1 }]""", "p.json: channels[0]: unknown key 'maxWats'")]
    [TestCase("[null]", "p.json: channels[0]: has no value")]
    public void A_slip_in_a_profiles_list_is_named(string channels, string message)
    {
        scratch.Write("p.json", $$"""{ "channels": {{channels}} }""");
        AssertRefused(() => Sequencer.ProfileFiles.In(scratch.Root), message);
    }

    [TestCase("WriteComm(0x36);\nWriteData((u8)0x2A);", "t:2: WriteData(…) is never closed, or has brackets inside")]
    [TestCase("WriteComm(0x36);\nWriteData(0x2A;WriteData(0x01);", "t:2: WriteData(…) is never closed")]
    [TestCase("WriteComm(0x36);\nWriteData(0x2", "t:2: WriteData(…) is never closed")]
    [TestCase("WriteComm(0x11);\n/* gamma\nWriteComm(0x29);", "t:2: this comment is never closed")]
    [TestCase("WriteComm(0x11);\n#if 0\nWriteComm(0x29);", "t:2: an #if has no #endif")]
    public void Init_code_is_never_dropped_in_silence(string text, string message) =>
        AssertRefused(() => InitTable.Parse("t", text), message);

    private static void AssertRefused(Action read, string message) =>
        Assert.That(read, Throws.TypeOf<InputException>().With.Message.Contains(message));
}
