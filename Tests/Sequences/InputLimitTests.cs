using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using TestStation.Documents;
using TestStation.Vision;

namespace TestStation.Sequences.Tests;

/// <summary>Past a limit, the refusal names it and comes before the memory is spent.</summary>
public class InputLimitTests
{
    private Scratch scratch = null!;

    [SetUp]
    public void Open() => scratch = new Scratch();

    [TearDown]
    public void Close() => scratch.Dispose();

    [TestCase("89504E470D0A1A0A 0000000D49484452 00007530 00007530", "900 megapixels")]
    [TestCase("89504E470D0A1A0A 0000000D49484452 FFFFFFFF 00000001", "2148 megapixels")]
    [TestCase("424D 00000000000000000000000028000000 30750000 D08AFFFF", "900 megapixels")]
    [TestCase("FFD8 FFC0000B08 7530 7530 01011100 FFDA", "900 megapixels")]
    [TestCase("FFD8 FFC9000B08 7530 7530 01011100 FFDA", "900 megapixels")]
    [TestCase(
        "49492A0008000000 0300 000103000100000030750000 010104000100000030750000 000103000100000000000000",
        "900 megapixels"
    )]
    [TestCase("4D4D002A00000008 0002 010000030000000175300000 010100040000000100007530", "900 megapixels")]
    [TestCase("5034", "not a PNG")]
    public void A_picture_is_refused_by_its_header(string hex, string message) =>
        AssertRefused(Sparse(Convert.FromHexString(hex.Replace(" ", "")), 50 << 20), ImageFile.Read, message, 1);

    [Test]
    public void A_file_is_refused_by_its_size()
    {
        AssertRefused(Sparse([], (64 << 20) + 1), Values, "the file has 65 MB; at most 64 MB", 1);
        foreach (var read in new Func<string, object>[] { InitTable.Read, JsonFile.Parse, new RecipeCatalog().Load })
        {
            AssertRefused(Sparse([], (2 << 20) + 1), read, "the file has 3 MB; at most 2 MB", 1);
        }
    }

    [TestCase("1", 1, 5_000_000, "t:2: the row is longer than 1 MB")]
    [TestCase("1,", 1, 3_000_000, "t:2: the row is longer than 1 MB")]
    [TestCase("1,", 1, 20_000, "t:2: the row has more than 16384 columns")]
    [TestCase("1", 2_000_001, 1, "more than 2000000 rows")]
    [TestCase(",", 1001, 10_000, "10000000 cells")]
    public void A_text_table_is_refused_by_its_shape(string cell, int rows, int columns, string message) =>
        AssertRefused(scratch.Write("t", "value\n" + Times(Times(cell, columns) + "\n", rows)), Values, message, 12);

    [TestCase("<row><c t='inlineStr'><is><t>", "a", 10_000_000, "t:2: the row is longer than 1 MB", 12)]
    [TestCase("<row x='", "a", 10_000_000, "the row is longer than 1 MB", 12)]
    [TestCase("<row><![CDATA[", "<", 10_000_000, "the row is longer than 1 MB", 12)]
    [TestCase("<row>", "<c/>", 20_000, "t:2: the row has more than 16384 columns", 12)]
    [TestCase("<row>", "<c r='XFE2'/>", 1, "t:2: the row has more than 16384 columns", 2)]
    [TestCase("", "<a>", 1_000_000, "not a workbook that can be read", 2)]
    [TestCase("", "<row><c r='XFD2'><v>1</v></c></row>", 5000, "10000000 cells", 128)]
    public void A_sheet_is_refused_by_its_shape(
        string start,
        string repeated,
        int times,
        string message,
        int megabytes
    ) => AssertRefused(scratch.Write("t", Book(start + Times(repeated, times))), Values, message, megabytes);

    [Test]
    public void The_last_cell_of_a_sheet_costs_no_more_than_its_row() =>
        AssertRefused(
            scratch.Write("t", Book("<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>")),
            path => Values(path).Rows[0].RequiredNumber("value"),
            "t:1048576: column value: the cell is empty",
            4
        );

    [TestCase(300 << 20, "unpacks to more than 200 MB")]
    [TestCase(5000, "not a workbook that can be read")]
    public void A_workbook_is_never_unpacked_beyond_what_its_directory_says(int declared, string message)
    {
        var bytes = Book(Times("<row><c><v>1</v></c></row>", 200_000));
        BinaryPrimitives.WriteInt32LittleEndian(
            bytes.AsSpan(bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24),
            declared
        );
        AssertRefused(scratch.Write("t", bytes), Values, message, 2);
    }

    [TestCase("part: ", "[", "more than 24 levels")]
    [TestCase("part: ", "{a: ", "more than 24 levels")]
    [TestCase("", "- ", "more than 24 levels")]
    [TestCase("? ", "k", "a key has at most 200 characters")]
    public void A_recipe_is_refused_by_its_shape(string start, string repeated, string message) =>
        AssertRefused(scratch.Write("r.yaml", start + Times(repeated, 200_000)), new RecipeCatalog().Load, message, 12);

    [Test]
    public void Aliases_cannot_multiply_a_long_text() =>
        AssertRefused(
            scratch.Write("r.yaml", $"part: [&a {Times("x", 100_000)}{Times(", *a", 1000)}]"),
            new RecipeCatalog().Load,
            "200000 values",
            12
        );

    [Test]
    public void Deep_JSON_is_refused() =>
        AssertRefused(scratch.Write("s.json", Times("{\"a\":", 100_000)), JsonFile.Parse, "depth of 64", 12);

    [Test]
    public void Deep_conditions_in_init_code_are_refused() =>
        AssertRefused(
            scratch.Write("t", Times("#if A\n1\n", 30_000)),
            InitTable.Read,
            "t:129: more than 64 levels of #if",
            12
        );

    private static Table Values(string path) => Table.Read(path, "value");

    private static string Times(string text, int times) => new StringBuilder().Insert(0, text, times).ToString();

    private static void AssertRefused(string path, Func<string, object> read, string message, int megabytes)
    {
        // The first time also loads assemblies and builds regular expressions.
        Assert.That(() => read(path), Throws.TypeOf<InputException>().With.Message.Contains(message));
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Throws<InputException>(() => read(path));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(megabytes << 20));
    }

    /// <summary>A workbook whose one sheet, last in its directory, has a header and then this XML.</summary>
    private static byte[] Book(string rows)
    {
        const string Sheet = "xl/worksheets/sheet1.xml";
        using var stream = new MemoryStream();
        Xlsx.Write([], [], stream);
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        {
            zip.GetEntry(Sheet)!.Delete();
            using var writer = new StreamWriter(zip.CreateEntry(Sheet, CompressionLevel.Fastest).Open());
            writer.Write(
                $"<worksheet><sheetData><row><c t='inlineStr'><is><t>value</t></is></c></row>{rows}</sheetData></worksheet>"
            );
        }
        return stream.ToArray();
    }

    private string Sparse(byte[] start, long length)
    {
        using var file = File.OpenWrite(scratch.Write("large.yaml", start));
        file.SetLength(length);
        return file.Name;
    }
}
