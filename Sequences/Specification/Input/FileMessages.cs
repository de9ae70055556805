namespace TestStation.Specification;

/// <summary>What is said of a file as a whole, whatever it holds.</summary>
internal static class FileMessages
{
    private const int Megabyte = 1 << 20;

    public static Message Missing { get; } = new("file.missing", "no such file");

    public static Message IsFolder { get; } = new("file.is-folder", "this is a folder, where a file is needed");

    public static Message IsDevice { get; } =
        new("file.is-device", "this is a pipe or a device, where a file is needed");

    public static Message IsWorkbook { get; } =
        new(
            "file.is-workbook",
            "this is a workbook or an archive, not text; only tables are read from workbooks, and only from .xlsx"
        );

    public static Message NotText { get; } = new("file.not-text", "this is not a text file");

    public static Message StrayByte { get; } =
        new("file.stray-byte", "a byte here is not UTF-8, as the rest of the file is; retype that character");

    public static Message Unreadable(Exception trouble) =>
        new("file.unreadable", $"cannot be read: {trouble.GetReason()}");

    public static Message TooLarge(long bytes, long maxBytes)
    {
        // Rounded up, so that a file just over the limit is not said to be at it.
        var megabytes = (bytes - 1) / Megabyte + 1;
        return new Message("file.too-large", $"the file has {megabytes} MB; at most {maxBytes / Megabyte} MB are read");
    }

    public static Message EncodingGuessed(string path, string encoding) =>
        new(
            "file.encoding-guessed",
            $"{path} is not in Unicode, and was read as {encoding}; if names look wrong, save it as UTF-8"
        );
}
