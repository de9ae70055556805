namespace TestStation.Specification;

/// <summary>CIE 1931 chromaticity, and luminance in cd/m².</summary>
public sealed record MeterReading(double Luminance, double X, double Y);

/// <summary>A colour meter's readings, written down by hand: the columns are pattern, luminance, x and y.</summary>
public static class MeterTable
{
    private static readonly string[] Extensions = [".csv", ".tsv", ".txt", ".xlsx"];

    /// <param name="path">Its name may have another letter case, or the ending of another kind of table.</param>
    public static IReadOnlyList<MeterReading> Read(string path, IEnumerable<Pattern> patterns)
    {
        path = AsSaved(path);
        var rows = Table
            .Read(path, "pattern", "luminance", "x", "y")
            .Rows.ToLookup(row =>
                Names.Find<Pattern>(row.Text("pattern"))
                ?? throw row.Error("pattern", Names.Unknown("pattern", row.Text("pattern"), Names.All<Pattern>()))
            );
        return
        [
            .. patterns.Select(pattern =>
                rows[pattern].ToList() switch
                {
                    [] => throw new InputException($"{path}: there is no row for {pattern.Name()}"),
                    [var row] => new MeterReading(
                        row.RequiredNumber("luminance"),
                        row.RequiredNumber("x"),
                        row.RequiredNumber("y")
                    ) switch
                    {
                        { Luminance: <= 0 } => throw row.Error("luminance", "must be above zero"),
                        { X: > 0, Y: > 0 } reading when reading.X + reading.Y <= 1 => reading,
                        _ => throw row.Error("x", "x and y must be above zero, and add up to no more than one"),
                    },
                    [_, var second, ..] => throw second.Error("pattern", $"{pattern.Name()} is given twice"),
                }
            ),
        ];
    }

    private static string AsSaved(string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        var names = Extensions.Select(extension => Path.GetFileNameWithoutExtension(path) + extension);
        return File.Exists(path) || !Directory.Exists(folder)
            ? path
            : Directory
                .GetFiles(folder)
                .Where(file => names.Contains(Path.GetFileName(file), StringComparer.OrdinalIgnoreCase))
                .Order(StringComparer.Ordinal)
                .ToList() switch
            {
                [] => path,
                [var only] => only,
                var several => throw new InputException(
                    $"{folder}: {string.Join(" and ", several.Select(Path.GetFileName))} both hold the meter's readings; remove one"
                ),
            };
    }
}
