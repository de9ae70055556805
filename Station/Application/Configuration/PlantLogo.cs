using System.Xml;

namespace TestStation.Application;

/// <summary>Reads the file that <c>plant.logo</c> names, so that a certificate can carry it inside.</summary>
internal static class PlantLogo
{
    // Ample for a logo, and small enough for a certificate to go by mail.
    private const int MostMegabytes = 2;
    private const int MostBytes = MostMegabytes * 1024 * 1024;

    private static ReadOnlySpan<byte> PngStart => [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A];

    private static ReadOnlySpan<byte> PngEnd => "IEND"u8;

    private static ReadOnlySpan<byte> JpegStart => [0xFF, 0xD8, 0xFF];

    private static ReadOnlySpan<byte> JpegEnd => [0xFF, 0xD9];

    /// <returns>A <c>data:</c> address; none if the settings name no logo.</returns>
    public static string? Read(Settings settings)
    {
        var path = settings.Plant.Logo;
        if (string.IsNullOrEmpty(path))
        {
            return null;
        }

        var bytes = ReadFile(settings, path);
        if (MediaTypeOf(bytes) is not { } type)
        {
            throw Refusal(settings, new Message("logo.not-a-picture", $"{path} is not a whole PNG, JPEG or SVG file"));
        }

        return $"data:{type};base64,{Convert.ToBase64String(bytes)}";
    }

    private static byte[] ReadFile(Settings settings, string path)
    {
        if (!File.Exists(path))
        {
            throw Refusal(settings, new Message("logo.missing", $"there is no file {path}"));
        }

        try
        {
            var length = new FileInfo(path).Length;
            if (length > MostBytes)
            {
                throw Refusal(settings, new Message("logo.too-large", $"{path} is larger than {MostMegabytes} MB"));
            }

            // A pipe or a device has no length, and reading it might never end.
            return length == 0 ? [] : File.ReadAllBytes(path);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw Refusal(settings, new Message("logo.unreadable", $"{path} cannot be read"));
        }
    }

    /// <summary>By what the file holds, since a browser shows nothing at all for a picture of the wrong type.</summary>
    private static string? MediaTypeOf(byte[] bytes)
    {
        if (IsBetween(bytes, PngStart, PngEnd))
        {
            return "image/png";
        }

        if (IsBetween(bytes, JpegStart, JpegEnd))
        {
            return "image/jpeg";
        }

        return IsSvg(bytes) ? "image/svg+xml" : null;
    }

    private static bool IsBetween(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> start, ReadOnlySpan<byte> end) =>
        bytes.StartsWith(start) && bytes.IndexOf(end) >= 0;

    private static bool IsSvg(byte[] bytes)
    {
        // Drawing programs declare entities in their files. With no resolver, nothing outside the file is read.
        var options = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,
            MaxCharactersFromEntities = MostBytes,
        };
        try
        {
            using var reader = XmlReader.Create(new MemoryStream(bytes), options);
            var isSvg = reader.IsStartElement("svg", "http://www.w3.org/2000/svg");

            // Reading to the end shows whether it is whole.
            reader.Skip();
            return isSvg;
        }
        catch (XmlException)
        {
            return false;
        }
    }

    private static InputException Refusal(Settings settings, Message cause) =>
        SettingsCheck.Refusal(settings, "plant.logo", cause);
}
