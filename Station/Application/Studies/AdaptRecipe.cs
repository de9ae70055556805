using System.Text.Json;
using TestStation.Documents;
using TestStation.Vision;

namespace TestStation.Application;

/// <summary>Writes recipes that are another with a few keys laid over it. No file is overwritten.</summary>
internal sealed class AdaptRecipe(TimeProvider time)
{
    public static string HexOf(PanelCommand command) => BitConverter.ToString(command.Bytes).Replace('-', ' ');

    /// <summary>A vendor's init table as a recipe's keys.</summary>
    public static string InitYaml(InitTable table, string file) =>
        $"""
            controller:
              init:
                source: {Quoted(Path.GetFileName(file))}
                assumed: ~
                commands:
            {string.Join('\n', table.Commands.Select(CommandYaml))}
            """;

    /// <summary>The datasheets judge mura against a limit sample: the worst module that still passes.</summary>
    public static Defect WorstMuraIn(string captureFolder, Recipe recipe, string? calibrationFolder)
    {
        using var calibration = calibrationFolder is null ? null : Calibration.Load(calibrationFolder);
        using var capture = Capture.Load(captureFolder, recipe);
        var defects = CaptureInspector.Inspect(capture, recipe, calibration).Defects;
        var worst = defects.Where(defect => defect.Semu is not null).MaxBy(defect => defect.Semu);
        if (worst is null)
        {
            var cause = new Message("station.no-mura", "no noticeable mura is in this capture, so it sets no limit");
            throw InputException.At(captureFolder, cause);
        }

        return worst;
    }

    /// <returns>The file's full path.</returns>
    public static string WriteOverlay(string name, Recipe basis, string yaml)
    {
        var file = OutputPaths.ForFile(name);
        if (Path.Exists(file))
        {
            var cause = new Message("path.exists", "this exists, and is left as it is; give another name");
            throw InputException.At(file, cause);
        }

        // A built-in recipe is included by its name alone.
        var include = basis.Files[0].Name;
        if (File.Exists(include))
        {
            include = Path.GetRelativePath(Path.GetDirectoryName(file)!, include);
        }

        return Draft.Save(file, $"include: [{Quoted(include)}]\n{yaml}\n");
    }

    /// <summary>A limit sample's mura as a recipe's keys, with the sample and today as their source.</summary>
    public string MuraYaml(Defect worst, string captureFolder)
    {
        var sample = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(captureFolder)));
        var source = $"limit sample {sample} of {time.GetLocalNow():yyyy-MM-dd}";
        return $"""
            cosmetic:
              mura:
                maxSemu: {worst.Semu:0.00}
                source: {Quoted(source)}
                assumed: ~
            """;
    }

    private static string CommandYaml(PanelCommand command)
    {
        var wait = command.Wait > TimeSpan.Zero ? $", wait: {command.Wait.TotalMilliseconds} ms" : "";
        return $"      - {{ send: \"{HexOf(command)}\"{wait} }}";
    }

    /// <summary>A JSON string is also a YAML one, whatever it holds.</summary>
    private static string Quoted(string text) => JsonSerializer.Serialize(text, JsonFile.Options);
}
