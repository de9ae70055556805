namespace TestStation.Documents;

/// <summary>
/// Runs for other programs, always in English. Each format is written as the runs arrive, so that memory does not grow
/// with their number.
/// </summary>
public static class Export
{
    public static void Write(ExportFormat format, IEnumerable<StoredRun> runs, Stream output)
    {
        switch (format)
        {
            case ExportFormat.Csv:
                Csv.Write(MeasurementRows.Header, MeasurementRows.Of(runs), output);
                break;
            case ExportFormat.Xlsx:
                Xlsx.Write(MeasurementRows.Header, MeasurementRows.Of(runs), output);
                break;
            case ExportFormat.Junit:
                JUnit.Write(runs, output);
                break;
            default:
                Atml.Write(runs, output);
                break;
        }
    }
}
