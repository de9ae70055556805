using TestStation.Devices;
using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Visa;
using TestStation.Vision;

namespace TestStation.Station;

/// <summary>Checks everything that a run depends on, without powering a module.</summary>
internal sealed class DoctorCommand(Call call, Recipe? recipe)
{
    private const double LeastFreeGb = 1, LowFreeGb = 10;
    private readonly List<(string Check, Health Status, string Detail)> findings = [];
    private readonly BenchSettings settings = call.Settings.Bench;

    private enum Health { Ok, Warn, Fail }

    public static Command Build(Cli cli)
    {
        var recipeOption = Options.Recipe(required: false);
        return cli.Define("doctor", "Check each device, the calibration and the disk, and say how to mend what is wrong.",
            call => new DoctorCommand(call, call.Get(recipeOption) is null ? null : call.Recipe(recipeOption)).RunAsync(), recipeOption);
    }

    private async Task<int> RunAsync()
    {
        await CheckAsync("bench", CheckBenchAsync);
        await CheckAsync("calibration", () => Task.FromResult(CheckCalibration()));
        await CheckAsync("disk", () => Task.FromResult(CheckDisk()));
        await CheckAsync("records", () => Task.FromResult(CheckRecords()));
        var healthy = findings.TrueForAll(finding => finding.Status != Health.Fail);
        call.Terminal.Result(new { healthy, checks = findings.Select(finding => new { finding.Check, finding.Status, finding.Detail }) }, () =>
        {
            foreach (var (check, status, detail) in findings)
            {
                call.Terminal.Say(status switch { Health.Ok => Verdict.Pass, Health.Warn => Verdict.Review, _ => Verdict.Fail }, $"{check,-16} {detail}", status.Name());
            }
            call.Terminal.Say(recipe is null ? "\nAdd --recipe to check the wiring and the instruments against a part's limits." : "");
        });
        return healthy ? Exit.Done : Exit.StationError;
    }

    private async Task<bool> CheckAsync(string name, Func<Task<(Health, string)>> check)
    {
        (Health Status, string Detail) found;
        try
        {
            found = await check();
        }
        catch (Exception e) when (e is BenchException or InputException or CaptureException or RecordsException or IOException or UnauthorizedAccessException)
        {
            found = (Health.Fail, e.Message);
        }
        findings.Add((name, found.Status, found.Detail));
        return found.Status != Health.Fail;
    }

    private async Task<(Health, string)> CheckBenchAsync()
    {
        if (settings.Instruments.Count == 0)
        {
            return (Health.Fail, "The settings name no instruments; list them under bench.instruments in a file, and give it with --config");
        }
        using var bench = Benches.Open(settings, call.Time);
        var allAnswer = true;
        foreach (var role in settings.Instruments.Keys)
        {
            allAnswer &= await CheckAsync(role, () => CheckDeviceAsync(bench, role));
        }
        return !allAnswer ? (Health.Fail, "Not every device is usable; see above")
            : recipe is not null && Suitability.Faults(recipe, bench).ToList() is [_, ..] faults ? (Health.Fail, string.Join(". ", faults))
            : Suitability.Cautions(bench).ToList() is [_, ..] cautions ? (Health.Warn, string.Join(' ', cautions))
            : (Health.Ok, $"Every device answers{(recipe is null ? "" : $", and suits {recipe.Part}")}{(settings.Simulated ? "; it is simulated" : "")}");
    }

    private async Task<(Health, string)> CheckDeviceAsync(Bench bench, string role)
    {
        var identity = await bench.IdentifyAsync(role, CancellationToken.None);
        foreach (var channel in role == Roles.Supply ? settings.Rails.Values.Select(wiring => wiring.Channel).Distinct() : [])
        {
            if (await bench.Supply.IsOnAsync(channel, CancellationToken.None))
            {
                return (Health.Fail, $"{identity}: channel {channel} is ON. Switch it off before touching a module");
            }
        }
        if (role == Roles.ColorMeter)
        {
            await bench.ColorMeter.PrepareAsync(CancellationToken.None);
        }
        var frame = role == Roles.Camera ? await bench.Camera.CaptureAsync(Pattern.Black.Name(), 20, CancellationToken.None) : null;
        return (Health.Ok, frame is null ? identity : $"{identity}: {frame.Width} × {frame.Height}, white level {frame.WhiteLevel}");
    }

    private (Health, string) CheckCalibration()
    {
        using var calibration = new CalibrationShelf(call.DataFolder).CurrentFor(settings) is { } folder ? Calibration.Load(folder) : null;
        calibration?.Check();
        return Rig.TroubleWith(calibration, settings, null, call.Time.GetUtcNow()) is { } trouble ? (Health.Warn, char.ToUpperInvariant(trouble[0]) + trouble[1..]) : (Health.Ok, calibration!.Name);
    }

    private (Health, string) CheckDisk()
    {
        Directory.CreateDirectory(call.DataFolder);
        File.Create(Path.Combine(call.DataFolder, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
        var freeGb = new DriveInfo(call.DataFolder).AvailableFreeSpace / 1e9;
        return (freeGb < LeastFreeGb ? Health.Fail : freeGb < LowFreeGb ? Health.Warn : Health.Ok,
            $"{freeGb:0.0} GB free for {call.DataFolder}{(freeGb < LowFreeGb ? "; make room, or move the data folder" : "")}");
    }

    private (Health, string) CheckRecords()
    {
        if (!Database.ExistsIn(call.DataFolder))
        {
            return (Health.Ok, "None yet; the first run makes the database");
        }
        using var database = call.OpenDatabase();
        database.CheckIntegrity();
        if (recipe is not null)
        {
            var (reference, check) = database.Runs.Golden(recipe.Part, settings.Simulated);
            var drifted = check is null ? [] : GoldenUnit.Compare(reference!.Result, check.Result).Where(drift => !drift.Holds).Select(drift => drift.Title).ToList();
            findings.Add(reference is null ? ("golden unit", Health.Warn, "There is none, so drift would go unseen; run 'teststation golden set'")
                : drifted.Count > 0 ? ("golden unit", Health.Fail, $"At its last check these had drifted: {string.Join(", ", drifted)}; mend the bench and run 'teststation golden check'")
                : ("golden unit", Health.Ok, $"{reference.Summary.Serial}, steady on {(check ?? reference).Summary.StartedAt.ToLocalTime():yyyy-MM-dd}"));
        }
        return (Health.Ok, database.Path);
    }
}
