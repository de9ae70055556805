using TestStation.Devices;
using TestStation.Records;
using TestStation.Sequencer;
using TestStation.Visa;
using TestStation.Vision;

namespace TestStation.Station;

internal enum Health
{
    Ok,
    Warn,
    Fail,
}

internal sealed record Finding(string Check, Health Status, string Detail)
{
    public Verdict Tone =>
        Status switch
        {
            Health.Ok => Verdict.Pass,
            Health.Warn => Verdict.Review,
            _ => Verdict.Fail,
        };
}

/// <summary>Checks everything that a run depends on, without powering a module.</summary>
internal sealed class Checkup(Site site, BenchSettings settings, Recipe? recipe)
{
    private const double LowFreeGb = 10;

    private readonly List<Finding> findings = [];

    public async Task<List<Finding>> RunAsync()
    {
        await CheckAsync("bench", CheckBenchAsync);
        await CheckAsync("calibration", () => Task.FromResult(CheckCalibration()));
        await CheckAsync("disk", () => Task.FromResult(CheckDisk()));
        await CheckAsync("records", () => Task.FromResult(CheckRecords()));
        return findings;
    }

    private async Task<bool> CheckAsync(string name, Func<Task<(Health, string)>> check)
    {
        (Health Status, string Detail) found;
        try
        {
            found = await check();
        }
        catch (Exception e)
            when (e
                    is BenchException
                        or InputException
                        or CaptureException
                        or RecordsException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            found = (Health.Fail, e.Message);
        }
        findings.Add(new(name, found.Status, found.Detail));
        return found.Status != Health.Fail;
    }

    private async Task<(Health, string)> CheckBenchAsync()
    {
        if (settings.Instruments.Count == 0)
        {
            return (
                Health.Fail,
                "The settings name no instruments; list them under bench.instruments in a file, and give it with --config"
            );
        }
        using var bench = Benches.Open(settings, site.Time);
        var allAnswer = true;
        foreach (var role in settings.Instruments.Keys)
        {
            allAnswer &= await CheckAsync(role, () => CheckDeviceAsync(bench, role));
        }
        return !allAnswer ? (Health.Fail, "Not every device is usable; see above")
            : recipe is not null && Suitability.Faults(recipe, bench).ToList() is [_, ..] faults
                ? (Health.Fail, string.Join(". ", faults))
            : Suitability.Cautions(bench).ToList() is [_, ..] cautions ? (Health.Warn, string.Join(' ', cautions))
            : (
                Health.Ok,
                $"Every device answers{(recipe is null ? "" : $", and suits {recipe.Part}")}{(settings.Simulated ? "; it is simulated" : "")}"
            );
    }

    private async Task<(Health, string)> CheckDeviceAsync(Bench bench, string role)
    {
        var identity = await bench.IdentifyAsync(role, CancellationToken.None);
        foreach (
            var channel in role == Roles.Supply ? settings.Rails.Values.Select(wiring => wiring.Channel).Distinct() : []
        )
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
        var frame =
            role == Roles.Camera
                ? await bench.Camera.CaptureAsync(Pattern.Black.Name(), 20, CancellationToken.None)
                : null;
        return (
            Health.Ok,
            frame is null ? identity : $"{identity}: {frame.Width} × {frame.Height}, white level {frame.WhiteLevel}"
        );
    }

    private (Health, string) CheckCalibration()
    {
        using var calibration = new CalibrationShelf(site.DataFolder).CurrentFor(settings) is { } folder
            ? Calibration.Load(folder)
            : null;
        calibration?.Check();
        return Rig.TroubleWith(calibration, settings, null, site.Time.GetUtcNow()) is { } trouble
            ? (Health.Warn, char.ToUpperInvariant(trouble[0]) + trouble[1..])
            : (Health.Ok, calibration!.Name);
    }

    private (Health, string) CheckDisk()
    {
        File.Create(Path.Combine(site.DataFolder, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
        var freeGb = site.FreeBytes() / 1e9;
        return (
            site.DiskTrouble() is not null ? Health.Fail
            : freeGb < LowFreeGb ? Health.Warn
            : Health.Ok,
            $"{freeGb:0.0} GB free for {site.DataFolder}{(freeGb < LowFreeGb ? "; make room, or move the data folder" : "")}"
        );
    }

    private (Health, string) CheckRecords()
    {
        if (!Database.ExistsIn(site.DataFolder))
        {
            return (Health.Ok, "None yet; the first run makes the database");
        }
        using var database = new Database(site.DataFolder, "", site.Time);
        database.CheckIntegrity();
        if (recipe is not null)
        {
            var (reference, check) = database.Runs.Golden(recipe.Part, settings.Simulated);
            var drifted = check is null
                ? []
                : GoldenUnit
                    .Compare(reference!.Result, check.Result)
                    .Where(drift => !drift.Holds)
                    .Select(drift => drift.Title)
                    .ToList();
            findings.Add(
                reference is null
                    ? new(
                        "golden unit",
                        Health.Warn,
                        "There is none, so drift would go unseen; run 'teststation golden set'"
                    )
                : drifted.Count > 0
                    ? new(
                        "golden unit",
                        Health.Fail,
                        $"At its last check these had drifted: {string.Join(", ", drifted)}; mend the bench and run 'teststation golden check'"
                    )
                : new(
                    "golden unit",
                    Health.Ok,
                    $"{reference.Summary.Serial}, steady on {(check ?? reference).Summary.StartedAt.ToLocalTime():yyyy-MM-dd}"
                )
            );
        }
        return (Health.Ok, database.Path);
    }
}
