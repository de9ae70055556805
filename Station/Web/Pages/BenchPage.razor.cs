using TestStation.Sequencer;

namespace TestStation.Station.Web.Pages;

public partial class BenchPage
{
    private const int MostCalibrationsShown = 10;

    private List<string> parts = [];
    private List<HealthFinding> findings = [];
    private List<Drift> drifts = [];
    private List<StoredCalibration> calibrations = [];
    private string? part;
    private string? referenceSerial;
    private string? goldenTyped;
    private string? outcome;

    private protected override Activity Attends => Activity.Servicing;

    private bool IsBusy => !State.IsIdle;

    private bool IsServicing => State.Activity == Activity.Servicing;

    private string GoldenSerial => Scanner.Read(goldenTyped ?? "");

    private bool IsReference => GoldenSerial == referenceSerial;

    private protected override void Load()
    {
        var simulated = Nest.IsSimulated;
        parts = [.. Catalog.Parts];
        part ??= parts.Find(known => known == State.Job?.Recipe.Part) ?? parts[0];
        referenceSerial = CheckGoldenUnit.FindReference(Catalog.Part(part).Part, simulated)?.Summary.Serial;
        goldenTyped ??= referenceSerial;
        calibrations = [.. Calibrations.NewestFirst(simulated).Take(MostCalibrationsShown)];
    }

    /// <summary>"Fail" is said of modules only.</summary>
    private static string WordFor(Health health) => health == Health.Fail ? "fault" : health.Name();

    private string Reading(double? value, string unit) =>
        value is double known ? T(Figures.Describe(known, min: null, max: null, unit)) : T("none");

    private Task ChangePartAsync() =>
        ActAsync(() =>
        {
            goldenTyped = null;
            drifts = [];
        });

    private void BackUp() => outcome = T($"Backed up in {BackUpRecords.Take(file: null, Actor).File}");

    /// <param name="work">Gives what to say when it is done.</param>
    private Task ServiceAsync(Func<Recipe, Task<string>> work) =>
        ActAsync(async () =>
        {
            outcome = null;
            findings = [];
            drifts = [];
            outcome = await work(Catalog.Part(part!));
        });

    private async Task<string> CheckAsync(Recipe recipe)
    {
        findings = await CheckBench.RunAsync(Nest, recipe, Actor);
        var hasFault = findings.Exists(finding => finding.Status == Health.Fail);
        return hasFault ? T("Something needs mending.") : T("The bench can be used.");
    }

    private async Task<string> CalibrateAsync(Recipe recipe)
    {
        await CalibrateCamera.TakeAsync(Nest, recipe, Nest.Prompts, Actor);
        return T("The calibration is stored.");
    }

    private async Task<string> SetGoldenAsync(Recipe recipe)
    {
        var tested = await CheckGoldenUnit.SetAsync(Nest, recipe, GoldenSerial, Nest.Prompts, Actor);
        if (tested.Verdict != Verdict.Pass)
        {
            throw new InputException(tested.Run.Result.Cause!);
        }

        return T("It is now the golden unit.");
    }

    private async Task<string> CompareAsync(Recipe recipe)
    {
        var check = await CheckGoldenUnit.CheckAsync(Nest, recipe, Nest.Prompts, Actor);
        if (check.IsSpoilt)
        {
            throw new InputException(check.Tested.Run.Result.Cause!);
        }

        drifts = [.. check.WorthShowing];
        return check.Holds ? T("The bench reads as it did.") : T("The bench, or the golden unit, has changed.");
    }
}
