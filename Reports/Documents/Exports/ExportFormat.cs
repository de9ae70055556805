namespace TestStation.Documents;

public enum ExportFormat
{
    Csv,
    Xlsx,
    Junit,
    Atml,
}
