using System.Globalization;
using CsCheck;
using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

[Parallelizable(ParallelScope.Children)]
public class ScpiNumberTests
{
    [TestCase("9.9E37")]
    [TestCase("-9.90000000E+37")]
    [TestCase("+9.910000E+37")]
    [TestCase("NaN")]
    [TestCase("1e999")]
    [TestCase("1,234.5")]
    [TestCase("3,3")]
    [TestCase("1.0A")]
    [TestCase("")]
    public void What_is_not_a_reading_never_becomes_a_number(string reply) =>
        Assert.That(() => ScpiNumber.Parse(reply, "V"), Throws.TypeOf<FormatException>());

    [Test]
    public void Numbers_survive_the_wire_under_a_decimal_comma()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.NumberFormat.NumberGroupSeparator = ".";

        bool Survives(double value)
        {
            CultureInfo.CurrentCulture = commas;
            var readBack = ScpiNumber.Parse(ScpiNumber.Format(value) + "V", "V");
            return Math.Abs(readBack - value) <= 1e-9 * Math.Abs(value);
        }

        Gen.Double[-1e6, 1e6].Sample(Survives, seed: "0000000000003", threads: 1);
    }
}
