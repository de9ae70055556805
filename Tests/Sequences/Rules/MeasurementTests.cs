namespace TestStation.Sequences.Tests;

public class MeasurementTests
{
    [TestCase(2.999, 3, 5, Verdict.Fail)]
    [TestCase(3, 3, 5, Verdict.Pass)]
    [TestCase(5, 3, 5, Verdict.Pass)]
    [TestCase(5.001, 3, 5, Verdict.Fail)]
    [TestCase(2.999, 3, null, Verdict.Fail)]
    [TestCase(900, 3, null, Verdict.Pass)]
    [TestCase(-900, null, 5, Verdict.Pass)]
    [TestCase(5.001, null, 5, Verdict.Fail)]
    [TestCase(4, null, null, Verdict.Pass)]
    public void Both_ends_of_a_limit_are_included(double value, double? low, double? high, Verdict verdict) =>
        Assert.That(Current(value, low, high).Verdict, Is.EqualTo(verdict));

    [TestCase(null)]
    [TestCase(double.NaN)]
    [TestCase(double.PositiveInfinity)]
    [TestCase(double.NegativeInfinity)]
    [TestCase(9e37)]
    [TestCase(9.9e37)]
    [TestCase(-9.9e37)]
    [TestCase(9.91e37)]
    public void What_is_no_reading_neither_passes_nor_fails(double? value)
    {
        Measurement[] measurements = [Current(value, null, null), Current(value, 3, null), Current(value, 3, 5)];

        Assert.That(measurements.Select(measurement => measurement.Verdict), Is.All.EqualTo(Verdict.Error));
        Assert.That(measurements.Select(measurement => measurement.Violation), Is.All.Null);
    }

    [TestCase(3, 5, true)]
    [TestCase(3, null, true)]
    [TestCase(null, 5, true)]
    [TestCase(null, null, false)]
    public void Either_end_is_a_limit(double? low, double? high, bool hasLimit) =>
        Assert.That(Current(4, low, high).HasLimit, Is.EqualTo(hasLimit));

    [Test]
    public void A_broken_limit_is_a_proven_violation_of_its_own_class()
    {
        var violation = Current(6, 3, 5).Violation!;

        Assert.That(
            (violation.Rule, violation.Severity, violation.Doubtful, violation.Finding.Code),
            Is.EqualTo(("current", Severity.Major, false, "measurement.out-of-limits"))
        );
        Assert.That(Current(4, 3, 5).Violation, Is.Null);
    }

    private static Measurement Current(double? value, double? low, double? high) =>
        new("current", Message.Verbatim("Current"), value, "mA", low, high, Severity.Major, Basis: null);
}
