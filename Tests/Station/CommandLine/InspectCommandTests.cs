namespace TestStation.Station.Tests;

public class InspectCommandTests : StationFixture
{
    /// <summary>As a spreadsheet saves it where the decimal mark is a comma.</summary>
    private const string MeterReadings = """
        pattern;luminance;x;y
        white;1000;0,27;0,29
        red;1;0,57;0,34
        green;1;0,32;0,56
        blue;1;0,15;0,08

        """;

    /// <summary>The capture folder of a module with mura.</summary>
    private string Sample => Data["sample"];

    [Test]
    public async Task A_calibration_and_a_limit_sample_carry_over_to_inspect()
    {
        var taken = await RunJsonAsync($"calibrate --simulate --recipe {Parts.Small}");
        var calibration = taken["calibration"];
        var meteredLuminance = await CaptureSampleAsync();

        var inspected = await InspectSampleAsync(calibration);
        Assert.That(inspected.ExitCode, Is.EqualTo(1));
        Assert.That((double)inspected.Json["luminance"]!, Is.EqualTo(meteredLuminance).Within(1).Percent);

        var mura = (await TakeSampleAsLimitAsync(calibration)).Criteria.Mura;
        Assert.That(mura.MaxSemu, Is.EqualTo((double)inspected.Items("defects")[0]["semu"]!));
        Assert.That(mura.Rule.Basis.IsAssumed, Is.False);

        await UniformityIsJudgedOnlyWithACalibrationAsync(calibration);

        Data.Write("sample/meter.csv", MeterReadings);
        var imported = await RunJsonAsync($"calibrate --recipe {Parts.Small} --from", calibration, "--module", Sample);
        var inspectedAgain = await InspectSampleAsync(imported["calibration"]);
        Assert.That((double)inspectedAgain.Json["luminance"]!, Is.InRange(950, 1000));
    }

    private async Task UniformityIsJudgedOnlyWithACalibrationAsync(string calibration)
    {
        var strict = Data.Write(
            "strict.yaml",
            $"include: {Parts.Small}.yaml\nlimits: {{ uniformity: {{ min: 99.9 % }} }}"
        );
        string[] inspect = ["inspect", Sample, "--recipe", strict, "--json"];

        var calibrated = await Command.RunAsync([.. inspect, "--calibration", calibration]);
        var uncalibrated = await Command.RunAsync(inspect);

        Assert.That($"{calibrated.Json["violations"]}", Does.Contain("Uniformity is"));
        Assert.That($"{uncalibrated.Json["violations"]}", Does.Not.Contain("Uniformity"));
        Assert.That($"{uncalibrated.Json["notChecked"]}", Does.Contain("Uniformity. Without a calibration"));
    }

    /// <returns>The luminance that the colour meter read.</returns>
    private async Task<double> CaptureSampleAsync()
    {
        var run = await RunJsonAsync(
            $"run --recipe {Parts.Small} --serial A --simulate --fault mura --save-frames",
            Sample
        );
        var luminance = run.Items("measurements").Single(measurement => $"{measurement["name"]}" == "luminance");
        return (double)luminance["value"]!;
    }

    private Task<Outcome> InspectSampleAsync(string calibration) =>
        Command.RunAsync("inspect", Sample, "--recipe", Parts.Small, "--calibration", calibration, "--json");

    private async Task<Recipe> TakeSampleAsLimitAsync(string calibration)
    {
        var file = Data["own.yaml"];
        string[] options = ["--recipe", Parts.Small, "--calibration", calibration, "--write", file];
        await Command.RunAsync(["recipe", "mura-limit", Sample, .. options]);
        return new RecipeCatalog().Load(file);
    }
}
