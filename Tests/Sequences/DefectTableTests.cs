using System.Text;

namespace TestStation.Sequences.Tests;

public class DefectTableTests
{
    private const string Header = "unit,kind,x_mm,y_mm,length_mm,width_mm\n";

    [TestCase(Header + "007,dim-spot,1.5,2,0.3,0.25")]
    [TestCase(
        "Defects, week 3\r\n\r\nUnit;Kind;X (mm);Y (mm);Length mm;Width mm\r\n;;;;;\r\n007;Dim Spot;1,5;2;0,3;0,25\r\n"
    )]
    [TestCase("kind\tunit\twidth_mm\tlength_mm\ty_mm\tx_mm\tnote\rDIM_SPOT\t 007 \t0,25\t3e-1\t2\t1,5\tseen twice\r")]
    [TestCase(Header + "\"007\",dim-spot,\"1,5\",２,\"0,3\",\"0,25\"")]
    public void A_table_reads_the_same_however_it_was_saved(string text)
    {
        var (unit, defects) = Read(text).Single();
        var defect = defects[0];

        Assert.That(unit, Is.EqualTo("007"));
        Assert.That(defect.Kind, Is.EqualTo(DefectKind.DimSpot));
        Assert.That((defect.XMm, defect.YMm), Is.EqualTo((1.5, 2.0)));
        Assert.That((defect.LengthMm, defect.WidthMm), Is.EqualTo((0.3, 0.25)));
    }

    [Test]
    public void A_stray_byte_in_UTF8_is_named_by_its_line()
    {
        byte[] bytes = [.. Encoding.UTF8.GetBytes(Header + "样品一,,,,,\nA"), 0xE9, .. ",,,,,"u8];

        Assert.That(
            () => Read(bytes),
            Throws.TypeOf<InputException>().With.Message.Contains("d.csv:3: a byte here is not UTF-8")
        );
    }

    [TestCase(65001, "样品一")]
    [TestCase(1200, "样品一")]
    [TestCase(1201, "样品一")]
    [TestCase(936, "样品一")]
    [TestCase(1252, "Prüfling")]
    public void Names_survive_every_encoding(int codePage, string unit)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);

        var units = Read([.. encoding.GetPreamble(), .. encoding.GetBytes($"{Header}{unit},,,,,")]);

        Assert.That(units.Single().Unit, Is.EqualTo(unit));
    }

    [TestCase(
        Header + "A,spot,1,1,1,1\nA,spto,1,1,1,1",
        "d.csv:3: column kind: unknown kind 'spto'; did you mean 'spot'?"
    )]
    [TestCase(Header + "A,spot,1,1,NaN,1", "d.csv:2: column length_mm: 'NaN' is not a number")]
    [TestCase(Header + "A,spot,1,1,,1", "column length_mm: the cell is empty")]
    [TestCase(Header + "A,spot,1,1,-1,1", "must not be negative")]
    [TestCase(Header + "A,spot,1500,1,1,1", "far off the module")]
    [TestCase(Header + "A,spot,1,1,0,5,0,5", "a decimal comma")]
    [TestCase(Header + "A,spot,\"1,250\",1,1,1", "decimal or a thousands separator")]
    [TestCase(Header + "A,spot,1,1,0.1,\"0.1\nB,crack,,,,\n", "d.csv:2: a quotation mark is never closed")]
    [TestCase(Header + "A,cover-spot,1,1,1,1", "has no criteria for 'cover-spot'")]
    [TestCase("unit,kind,x_mm,y_mm,length_mm\n", "no header row with the column width_mm")]
    [TestCase(Header + "A,spot,1,1,1,1\nEnd of list", "d.csv:3: 'End of list' is not a row")]
    [TestCase(Header, "no rows")]
    public void A_wrong_table_is_refused_with_place_and_cause(string text, string message) =>
        Assert.That(() => Read(text), Throws.TypeOf<InputException>().With.Message.Contains(message));

    private static IReadOnlyList<(string Unit, IReadOnlyList<Defect> Defects)> Read(string text) =>
        Read(Encoding.UTF8.GetBytes(text));

    private static IReadOnlyList<(string Unit, IReadOnlyList<Defect> Defects)> Read(byte[] bytes)
    {
        using var scratch = new Scratch();
        return DefectTable.Read(scratch.Write("d.csv", bytes), Parts.Recipe());
    }
}
