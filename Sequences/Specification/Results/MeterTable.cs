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
        var table = Table.Read(AsSaved(path), "pattern", "luminance", "x", "y");
        var rowsByPattern = table.Rows.ToLookup(row => row.Choice<Pattern>("pattern"));
        List<MeterReading> readings = [];
        foreach (var pattern in patterns)
        {
            var rows = rowsByPattern[pattern].ToList();
            if (rows.Count == 0)
            {
                throw InputException.At(table.Path, NoRow(pattern));
            }

            if (rows.Count > 1)
            {
                throw rows[1].Error("pattern", GivenTwice(pattern));
            }

            readings.Add(ReadingIn(rows[0]));
        }

        return readings;
    }

    private static MeterReading ReadingIn(TableRow row)
    {
        var luminance = row.RequiredNumber("luminance");
        var x = row.RequiredNumber("x");
        var y = row.RequiredNumber("y");
        if (luminance <= 0)
        {
            throw row.Error("luminance", TableRefusals.NotAboveZero);
        }

        if (x <= 0 || y <= 0 || x + y > 1)
        {
            throw row.Error("x", NotAChromaticity());
        }

        return new MeterReading(luminance, x, y);
    }

    private static string AsSaved(string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        if (File.Exists(path) || !Directory.Exists(folder))
        {
            return path;
        }

        var names = Extensions.Select(extension => Path.GetFileNameWithoutExtension(path) + extension);
        var files = Directory
            .GetFiles(folder)
            .Where(file => names.Contains(Path.GetFileName(file), StringComparer.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal)
            .ToList();
        if (files.Count > 1)
        {
            throw InputException.At(folder, SeveralFiles(files));
        }

        return files.FirstOrDefault() ?? path;
    }

    // A pattern stays as the table spells it, in any language.
    private static Message NoRow(Pattern pattern) => new("meter-table.no-row", $"there is no row for {pattern.Name()}");

    private static Message GivenTwice(Pattern pattern) =>
        new("meter-table.given-twice", $"{pattern.Name()} is given twice");

    private static Message NotAChromaticity() =>
        new("meter-table.not-a-chromaticity", "x and y must be above zero, and add up to no more than one");

    private static Message SeveralFiles(List<string> files)
    {
        var names = files
            .Select(file => Message.Verbatim(Path.GetFileName(file)))
            .Aggregate((earlier, next) => new Message("meter-table.file-and-file", $"{earlier} and {next}"));
        return new Message("meter-table.several-files", $"{names} both hold the meter's readings; remove one");
    }
}
