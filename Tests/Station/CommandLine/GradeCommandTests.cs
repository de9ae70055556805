namespace TestStation.Station.Tests;

public class GradeCommandTests : StationFixture
{
    [Test]
    public async Task Grade_gives_each_unit_its_verdict()
    {
        var table = Data.Write(
            "d.csv",
            """
            unit,kind,x_mm,y_mm,length_mm,width_mm
            A,spot,1,1,0.1,0.1
            B,crack,,,,
            A,dust,2,2,1,1

            """
        );

        var outcome = await Command.RunAsync("grade", table, "--recipe", Parts.Small, "--json");

        var units = outcome
            .Items("units")
            .Select(unit => $"{unit["unit"]} {unit["verdict"]} {unit["violations"]!.AsArray().Count}");
        Assert.That(units, Is.EqualTo(new[] { "A pass 0", "B fail 1" }));
        Assert.That(outcome.ExitCode, Is.EqualTo(1));
    }
}
