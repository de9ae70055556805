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
    public void A_picture_is_refused_by_its_header(string hex, string message)
    {
        var header = Convert.FromHexString(hex.Replace(" ", ""));
        var path = WriteSparseFile(header, length: 50 << 20);

        AssertRefused(path, ImageFile.Read, message, megabytes: 1);
    }

    [Test]
    public void A_file_is_refused_by_its_size()
    {
        var over64Megabytes = WriteSparseFile([], length: (64 << 20) + 1);
        AssertRefused(over64Megabytes, ReadTable, "the file has 65 MB; at most 64 MB", megabytes: 1);

        var over2Megabytes = WriteSparseFile([], length: (2 << 20) + 1);
        foreach (var read in new Func<string, object>[] { InitTable.Read, JsonFile.Parse, new RecipeCatalog().Load })
        {
            AssertRefused(over2Megabytes, read, "the file has 3 MB; at most 2 MB", megabytes: 1);
        }
    }

    [TestCase("1", 1, 5_000_000, "t:2: the row is longer than 1 MB")]
    [TestCase("1,", 1, 3_000_000, "t:2: the row is longer than 1 MB")]
    [TestCase("1,", 1, 20_000, "t:2: the row has more than 16384 columns")]
    [TestCase("1", 2_000_001, 1, "more than 2000000 rows")]
    [TestCase(",", 1001, 10_000, "10000000 cells")]
    public void A_text_table_is_refused_by_its_shape(string cell, int rows, int columns, string message)
    {
        var row = Repeat(cell, columns) + "\n";
        var path = scratch.Write("t", "value\n" + Repeat(row, rows));

        AssertRefused(path, ReadTable, message, megabytes: 12);
    }

    [TestCase("<row><c t='inlineStr'><is><t>", "a", 10_000_000, "t:2: the row is longer than 1 MB", 12)]
    [TestCase("<row x='", "a", 10_000_000, "the row is longer than 1 MB", 12)]
    [TestCase("<row><![CDATA[", "<", 10_000_000, "the row is longer than 1 MB", 12)]
    [TestCase("<row>", "<c/>", 20_000, "t:2: the row has more than 16384 columns", 12)]
    [TestCase("<row>", "<c r='XFE2'/>", 1, "t:2: the row has more than 16384 columns", 2)]
    [TestCase("", "<a>", 1_000_000, "not a workbook that can be read", 2)]
    [TestCase("", "<row><c r='XFD2'><v>1</v></c></row>", 5000, "10000000 cells", 128)]
    public void A_sheet_is_refused_by_its_shape(string start, string repeated, int times, string message, int megabytes)
    {
        var path = scratch.Write("t", WorkbookWith(start + Repeat(repeated, times)));

        AssertRefused(path, ReadTable, message, megabytes);
    }

    [Test]
    public void The_last_cell_of_a_sheet_costs_no_more_than_its_row()
    {
        var path = scratch.Write("t", WorkbookWith("<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>"));

        AssertRefused(
            path,
            file => ReadTable(file).Rows[0].RequiredNumber("value"),
            "t:1048576: column value: the cell is empty",
            megabytes: 4
        );
    }

    [TestCase(300 << 20, "unpacks to more than 200 MB")]
    [TestCase(5000, "not a workbook that can be read")]
    public void A_workbook_is_never_unpacked_beyond_what_its_directory_says(int declared, string message)
    {
        // In an entry of a zip archive's directory.
        const int UnpackedSizeOffset = 24;
        var bytes = WorkbookWith(Repeat("<row><c><v>1</v></c></row>", 200_000));
        var sheetEntry = bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(sheetEntry + UnpackedSizeOffset), declared);

        AssertRefused(scratch.Write("t", bytes), ReadTable, message, megabytes: 2);
    }

    [TestCase("part: ", "[", "more than 24 levels")]
    [TestCase("part: ", "{a: ", "more than 24 levels")]
    [TestCase("", "- ", "more than 24 levels")]
    [TestCase("? ", "k", "a key has at most 200 characters")]
    public void A_recipe_is_refused_by_its_shape(string start, string repeated, string message)
    {
        var path = scratch.Write("r.yaml", start + Repeat(repeated, 200_000));

        AssertRefused(path, new RecipeCatalog().Load, message, megabytes: 12);
    }

    [Test]
    public void Aliases_cannot_multiply_a_long_text()
    {
        var path = scratch.Write("r.yaml", $"part: [&a {Repeat("x", 100_000)}{Repeat(", *a", 1000)}]");

        AssertRefused(path, new RecipeCatalog().Load, "200000 values", megabytes: 12);
    }

    [Test]
    public void Deep_JSON_is_refused()
    {
        var path = scratch.Write("s.json", Repeat("{\"a\":", 100_000));

        AssertRefused(path, JsonFile.Parse, "depth of 64", megabytes: 12);
    }

    [Test]
    public void Deep_conditions_in_init_code_are_refused()
    {
        var path = scratch.Write("t", Repeat("#if A\n1\n", 30_000));

        AssertRefused(path, InitTable.Read, "t:129: more than 64 levels of #if", megabytes: 12);
    }

    private static Table ReadTable(string path) => Table.Read(path, "value");

    private static string Repeat(string text, int times) => new StringBuilder().Insert(0, text, times).ToString();

    /// <param name="megabytes">What the reader may allocate before it refuses.</param>
    private static void AssertRefused(string path, Func<string, object> read, string message, int megabytes)
    {
        // The first time also loads assemblies and builds regular expressions.
        Assert.That(() => read(path), Throws.TypeOf<InputException>().With.Message.Contains(message));

        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Throws<InputException>(() => read(path));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(megabytes << 20));
    }

    /// <summary>A workbook whose one sheet, last in its directory, has a header and then this XML.</summary>
    private static byte[] WorkbookWith(string rows)
    {
        const string Sheet = "xl/worksheets/sheet1.xml";
        const string Header = "<row><c t='inlineStr'><is><t>value</t></is></c></row>";
        using var stream = new MemoryStream();
        Xlsx.Write([], [], stream);
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        {
            zip.GetEntry(Sheet)!.Delete();
            using var writer = new StreamWriter(zip.CreateEntry(Sheet, CompressionLevel.Fastest).Open());
            writer.Write($"<worksheet><sheetData>{Header}{rows}</sheetData></worksheet>");
        }

        return stream.ToArray();
    }

    private string WriteSparseFile(byte[] start, long length)
    {
        using var file = File.OpenWrite(scratch.Write("large.yaml", start));
        file.SetLength(length);
        return file.Name;
    }
}
