using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace TestStation.Sequences.Tests;

/// <summary>A sample for each reader, saved again in each way that people save it.</summary>
public class SavedFormsTests
{
    private static readonly JsonSerializerOptions Json = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    private static IEnumerable<TestCaseData> Cases =>
        from sample in SampleFile.All
        from form in SavedForm.For(sample)
        select new TestCaseData(sample.Name, form.Name).SetArgDisplayNames(sample.Name, form.Name);

    [TestCaseSource(nameof(Cases))]
    public void A_file_reads_the_same_however_it_was_saved(string sampleName, string formName)
    {
        var sample = SampleFile.All.Single(one => one.Name == sampleName);
        var form = SavedForm.For(sample).Single(one => one.Name == formName);

        var saved = ReadAsJson(sample, form.NameOf(sample), form.Save(sample.Text));
        var original = ReadAsJson(sample, sample.Name, Encoding.UTF8.GetBytes(sample.Text));

        Assert.That(saved, Is.EqualTo(original));
    }

    [TestCase(1252, "Größe")]
    [TestCase(1252, "inspeção")]
    [TestCase(936, "A线B班")]
    [TestCase(936, "SN样品a")]
    public void Two_high_bytes_are_told_apart_by_their_neighbours(int codePage, string text)
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(text);

        Assert.That(UserFile.Decode("f", bytes), Is.EqualTo(text));
    }

    private static string ReadAsJson(SampleFile sample, string fileName, byte[] bytes)
    {
        using var scratch = new Scratch();
        return JsonSerializer.Serialize(sample.Read(scratch.Write(fileName, bytes)), Json);
    }
}
