using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using TestStation.Station;
using TestStation.Vision;

namespace TestStation.Sequences.Tests;

/// <summary>A sample for each reader, saved again in each way that people save it.</summary>
public partial class SavedFormsTests
{
    private static readonly Dictionary<string, (string Text, Func<string, object> Read)> Samples = new()
    {
        ["defects.csv"] = (
            "unit,kind,x_mm,y_mm,length_mm,width_mm\nPrüf-1,dim-spot,1.125,2,0.3,0.25\n007,,,,,\nSN3,edge-chip,-2,20,1.5,0.3\n",
            path => DefectTable.Read(path, Parts.Recipe()).Select(unit => new { unit.Unit, unit.Defects }).ToList()
        ),
        ["meter.csv"] = ("pattern,luminance,x,y\nwhite,250.5,0.310,0.330\nred,55,0.620,0.340\n", path =>
            MeterTable.Read(Path.ChangeExtension(path, ".csv"), [Pattern.White, Pattern.Red])
        ),
        ["angles.csv"] = (
            "direction,angle,contrast\nleft,60,20.5\nleft,85,5\nright,0,1200\nright,82.5,40\nup,0,900\nup,85,5\ndown,-70,30\ndown,-88,1.5\n",
            path => AngleTable.Read(path, 10)
        ),
        ["waveform.csv"] = (
            "time_ms,value\n"
                + string.Concat(
                    Enumerable
                        .Range(0, 80)
                        .Select(i => $"{i * 0.5},{0.125 + 3 * Math.Clamp(Math.Min(i - 15, 60 - i) / 8.0, 0, 1)}\n")
                ),
            path =>
                Waveform.Read(path) is var wave
                    ? new[] { wave.Low, wave.High, wave.EdgeMs(true), wave.EdgeMs(false) }
                    : []
        ),
        ["serials.csv"] = ("serial\nSN1\n007\n1234567890\n", path =>
            Table.Read(path, "serial").Rows.Select(row => row.RequiredText("serial")).ToList()
        ),
        ["values.csv"] = ("current\n7.25\n7.125\n8\n", path =>
            Table.Read(path, "current").Rows.Select(row => row.RequiredNumber("current")).ToList()
        ),
        ["gauge.csv"] = ("part,operator,value\n1,Jürgen,10.5\n2,Ann,11.125\n", path =>
            Table
                .Read(path, "part", "operator", "value")
                .Rows.Select(row =>
                    $"{row.RequiredText("part")} {row.RequiredText("operator")} {row.RequiredNumber("value")}"
                )
                .ToList()
        ),
        ["lots.csv"] = ("lot_size,nonconforming\n1200,0\n500,4\n", path =>
            Table
                .Read(path, "lot_size", "nonconforming")
                .Rows.Select(row => $"{row.Count("lot_size")} {row.Count("nonconforming")}")
                .ToList()
        ),
        ["ssd2828.c"] = (
            "// 25 °C\nGP_COMMAD_PA(2);W_D(0x01);W_D(0x2A);\nGP_COMMAD_PA(1);W_D(0x11);Delay(120);\n",
            InitTable.Read
        ),
        ["writecomm.c"] = (
            "#if 0\nWriteComm(0x02);\n#endif\nWriteComm(0x01);WriteData(0x2A); // 25 °C\nWriteComm(0x11);Delay(120);\n",
            InitTable.Read
        ),
        ["mediatek.c"] = (
            "{0x01,1,{0x2A}}, // 25 °C\n{0x11,0,{}},\n{REGFLAG_DELAY,120,{}},\n{REGFLAG_END_OF_TABLE,0,{}}\n",
            InitTable.Read
        ),
        ["rockchip.c"] = ("panel-init-sequence = [ // 25 °C\n15 00 02 01 2A\n05 78 01 11\n];\n", InitTable.Read),
        ["mipi-dbi.c"] = (
            "# if unsure, keep it at 25 °C\ncommand 0x01 0x2A\ncommand 0x11\ndelay 120\n",
            InitTable.Read
        ),
        ["recipe.yaml"] = (
            $$"""
            include: {{Parts.Touch}}.yaml
            description: Prüfling at 25 °C
            limits:
              supply-current: { max: 70.5 mA, source: §1 }
            rails:
              VCI: { protection: { currentLimit: 190 mA } }
            cosmetic:
              dim-spot: { bands: [{ upTo: 0.2 mm, allow: any }, { above: 0.2 mm, allow: 0 }] }
            sampling: { level: S-2, major: 0.40 }
            extraSteps:
              - { after: power-up, step: wait, name: rest, time: 5 ms, stopOnFail: true }
            """,
            path =>
                new RecipeCatalog().Load(path) is var recipe
                    ? new
                    {
                        recipe.Description,
                        recipe.Limits,
                        recipe.Rails,
                        recipe.Sampling,
                        recipe.Sequence,
                        Bands = recipe.Criteria.Tables[DefectKind.DimSpot].Bands,
                    }
                    : ""
        ),
        ["settings.json"] = (
            """
            { "station": "Prüfplatz", "language": "zh-CN",
              "bench": { "timeoutMs": 1500, "instruments": { "colorMeter": "ASRL3::INSTR", "dmm": "GPIB::7" },
                "links": { "colorMeter": { "parity": "even" } }, "rails": { "1V8": { "channel": 2, "meter": "dmm" } },
                "camera": { "calibrationDays": 7, "exposureMs": { "white": 16.5 } } } }
            """,
            Settings.Load
        ),
        ["profile.json"] = (
            """
            { "name": "Prüfquelle", "kind": "source", "match": "^A,", "currentStepAmps": 0.001,
              "operations": { "set": { "send": ["I {amps}"] }, "on": { "send": ["1"] }, "off": { "send": ["0"] },
                "isOn": { "send": ["O?"] }, "isAtCompliance": { "send": ["C?"] }, "voltage": { "send": ["V?"] } } }
            """,
            path => Benches.OwnProfiles(Path.GetDirectoryName(path)!).Single()
        ),
        ["capture.json"] = (
            "{ \"lens\": \"25 °C\",\n\"rotation\": 90, \"whiteLevel\": 4095,\n\"exposureMs\": { \"white\": 16.5 } }\n",
            CaptureInfo.Read
        ),
    };

    private static readonly (string Name, string Endings, Func<string, byte[]> Save)[] Forms =
    [
        ("byte-order mark", "", text => Marked(Encoding.UTF8, text)),
        ("UTF-16", "", text => Marked(Encoding.Unicode, text.ReplaceLineEndings("\r\n"))),
        ("UTF-16 big-endian", "", text => Marked(Encoding.BigEndianUnicode, text)),
        ("UTF-16 unmarked", "", Encoding.Unicode.GetBytes),
        ("GBK", "", text => CodePagesEncodingProvider.Instance.GetEncoding(936)!.GetBytes(text)),
        ("Windows-1252", "", Encoding.Latin1.GetBytes),
        ("CR LF", "", Edited(text => text.Replace("\n", "\r\n"))),
        ("CR", "", Edited(text => text.Replace('\n', '\r'))),
        ("empty lines", "", Edited(text => "\n" + text.Replace("\n", "\n\n"))),
        ("no last line end", "", Edited(text => text.TrimEnd())),
        ("semicolons", ".csv", Edited(text => text.Replace(',', ';').Replace('.', ','))),
        ("tabs", ".csv", Edited(text => text.Replace(',', '\t').Replace('.', ','))),
        ("quoted", ".csv", Edited(text => Cell().Replace(text, "\"$0\""))),
        ("padded", ".csv", Edited(text => Cell().Replace(text, " $0\u00A0"))),
        ("empty rows and a column", ".csv", Edited(text => text.Replace("\n", ",\n,,\n"))),
        (
            "numbered",
            ".csv",
            Edited(text =>
                string.Concat(text.TrimEnd().Split('\n').Select((line, i) => $"{(i == 0 ? "#" : i)},{line}\n"))
            )
        ),
        ("two columns of notes", ".csv", Edited(text => text.Replace("\n", ",note,note\n"))),
        ("title", ".csv", Edited(text => "5\" modules, week 3; line 2\n\"Two\nlines\"\n\n" + text)),
        ("column's name as title", ".csv", Edited(text => $"{text.Split(',', '\n')[0]}\n{text}")),
        (
            "wrapped header",
            ".csv",
            Edited(text =>
                Header()
                    .Replace(text, header =>
                        Cell().Replace(header.Value, name => $"\"{name.Value.Replace('_', '\n')}\"")
                    )
            )
        ),
        (
            "header and kinds in capitals",
            ".csv",
            Edited(text => Kind().Replace(Header().Replace(text, Capitals), Capitals))
        ),
        (
            "keys in capitals",
            ".yaml .json",
            Edited(text => Key().Replace(text, key => key.Value == "dmm" ? key.Value : Capitals(key)))
        ),
        (
            "keys in snake case",
            ".yaml .json",
            Edited(text =>
                Key().Replace(text, key => JsonNamingPolicy.SnakeCaseLower.ConvertName(key.Value).Replace('-', '_'))
            )
        ),
        ("kinds in capitals", ".yaml .json", Edited(text => Kind().Replace(text, Capitals))),
        ("pasted spaces", ".yaml", Edited(text => text.Replace(": ", ":\u00A0").Replace("\n  ", "\n\u3000 "))),
        (
            "whole numbers with a point",
            ".json",
            Edited(text => text.Replace("1500", "1500.0").Replace("4095", "4095.0"))
        ),
        ("code in capitals", ".c", Edited(text => text.ToUpperInvariant())),
        ("code in small letters", ".c", Edited(text => text.ToLowerInvariant())),
        ("xlsx", ".csv", text => Book(text.Split('\n').Select(line => line.Split(',')))),
        ("xlsx with a title", ".csv", text =>
            Book(("Week 3\n\n" + text).Split('\n').Select(line => ("," + line).Split(',')))
        ),
        ("xlsx", ".c", text => Book(text.Split('\n').Select(line => new[] { line }))),
    ];

    private static readonly JsonSerializerOptions Json = new()
    {
        NumberHandling = System.Text.Json.Serialization.JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    private static IEnumerable<TestCaseData> Cases =>
        from sample in Samples.Keys
        from form in Forms
        where form.Endings.Length == 0 || form.Endings.Split(' ').Contains(Path.GetExtension(sample))
        select new TestCaseData(sample, form.Name, form.Save).SetArgDisplayNames(sample, form.Name);

    [TestCaseSource(nameof(Cases))]
    public void A_file_reads_the_same_however_it_was_saved(string sample, string form, Func<string, byte[]> save)
    {
        var (text, read) = Samples[sample];
        string Result(string name, byte[] bytes)
        {
            using var scratch = new Scratch();
            return JsonSerializer.Serialize(read(scratch.Write(name, bytes)), Json);
        }
        Assert.That(
            Result(
                form.StartsWith("xlsx", StringComparison.Ordinal) ? Path.ChangeExtension(sample, ".xlsx") : sample,
                save(text)
            ),
            Is.EqualTo(Result(sample, Encoding.UTF8.GetBytes(text)))
        );
    }

    [TestCase(1252, "Größe")]
    [TestCase(1252, "inspeção")]
    [TestCase(936, "A线B班")]
    [TestCase(936, "SN样品a")]
    public void Two_high_bytes_are_told_apart_by_their_neighbours(int codePage, string text) =>
        Assert.That(
            UserFile.Decode("f", CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(text)),
            Is.EqualTo(text)
        );

    private static byte[] Marked(Encoding encoding, string text) =>
        [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];

    private static Func<string, byte[]> Edited(Func<string, string> edit) => text => Encoding.UTF8.GetBytes(edit(text));

    private static string Capitals(Match word) =>
        JsonNamingPolicy.SnakeCaseUpper.ConvertName(word.Value).Replace('_', ' ').Replace('-', ' ');

    /// <summary>As a spreadsheet keeps what is typed: numbers as numbers, with a format for their leading zeros.</summary>
    private static byte[] Book(IEnumerable<string[]> rows)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet();
        foreach (var (row, cells) in rows.Index())
        {
            foreach (var (column, text) in cells.Index().Where(cell => cell.Item.Length > 0))
            {
                var cell = sheet.Cell(row + 1, column + 1);
                cell.Value = double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : text;
                cell.Style.NumberFormat.Format = text.StartsWith("00", StringComparison.Ordinal)
                    ? new string('0', text.Length)
                    : "0.0 \"mm\"";
            }
        }
        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }

    [GeneratedRegex(@"[^,\n]+")]
    private static partial Regex Cell();

    [GeneratedRegex(@"\A.*")]
    private static partial Regex Header();

    [GeneratedRegex("""(?<=[{,] |^ *|")[A-Za-z][\w-]+(?="?:[ \n])""", RegexOptions.Multiline)]
    private static partial Regex Key();

    [GeneratedRegex(
        """\b(dim-spot|edge-chip|white|red|left|down|S-2|power-up|wait|any|true|zh-CN|even|source|(?<="meter": ")dmm)\b"""
    )]
    private static partial Regex Kind();
}
