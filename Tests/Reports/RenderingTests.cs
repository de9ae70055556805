using System.Globalization;
using Microsoft.AspNetCore.Components;
using TestStation.Documents;
using TestStation.Records;

namespace TestStation.Reports.Tests;

/// <summary>A report is the same wherever it is asked for.</summary>
public class RenderingTests : RecordsFixture
{
    private StoredRun run = null!;
    private string english = null!;

    [SetUp]
    public void StoreRun()
    {
        var id = Store(new RunOrder("SN1", Operator: "李 <b>"), Results.Minor);
        run = Database.Runs.Find(id)!;
        english = Views.Of(run, Language.English);
    }

    [Test]
    public void A_users_text_is_escaped_and_stays_readable() =>
        Assert.That(english, Does.StartWith("<!DOCTYPE html>").And.Contain("<dd>李 &lt;b&gt;</dd>"));

    [Test]
    public void Reports_in_two_languages_are_written_side_by_side()
    {
        var expected = Language.All.ToDictionary(language => language, language => Views.Of(run, language));
        var languages = Enumerable.Repeat(Language.All, 20).SelectMany(all => all);

        var wrong = languages.AsParallel().Count(language => Views.Of(run, language) != expected[language]);

        Assert.That(expected.Values, Is.Unique);
        Assert.That(wrong, Is.Zero);
    }

    [Test]
    public async Task A_report_is_written_on_the_dispatcher_that_a_circuit_has()
    {
        var rendering = Dispatcher.CreateDefault().InvokeAsync(() => Views.Of(run, Language.English));

        Assert.That(await rendering, Is.EqualTo(english));
    }

    [Test]
    public void The_callers_decimal_comma_stays_out_of_a_report()
    {
        var withComma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        withComma.NumberFormat.NumberDecimalSeparator = ",";
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = withComma;
        try
        {
            Assert.That(Views.Of(run, Language.English), Is.EqualTo(english));
            Assert.That(CultureInfo.CurrentCulture, Is.SameAs(withComma));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
