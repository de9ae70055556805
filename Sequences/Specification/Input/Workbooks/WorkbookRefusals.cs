namespace TestStation.Specification;

/// <summary>What a workbook as a whole is refused with.</summary>
internal static class WorkbookRefusals
{
    public static Message Unreadable { get; } =
        new("workbook.unreadable", "this is not a workbook that can be read; save it as .xlsx or CSV");

    public static Message TooLarge { get; } =
        new(
            "workbook.too-large",
            $"the workbook unpacks to more than {WorkbookArchive.MaxUnpackedMegabytes} MB "
                + $"or {WorkbookArchive.MaxParts} files"
        );

    public static Message TextTooLong { get; } =
        new("workbook.text-too-long", $"the workbook holds a text of more than {TableLimits.MaxRowMegabytes} MB");
}
