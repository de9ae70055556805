namespace TestStation.Vision;

/// <summary>What is wrong with a picture or a capture folder. Those without a path follow "path: ".</summary>
internal static class FileRefusals
{
    public static Message NoSuchFolder { get; } = new("capture.no-such-folder", "no such folder");

    public static Message NotAPicture { get; } = new("capture.not-a-picture", "not a PNG, TIFF, BMP or JPEG picture");

    public static Message UnusablePicture { get; } =
        new("capture.unusable-picture", "a picture must have 8 or 16 bits a channel, and at least 32 pixels each way");

    public static Message ExposuresNotByPattern { get; } =
        new("capture.exposures-not-by-pattern", "exposureMs must give a time for each pattern");

    public static Message OddRotation { get; } = new("capture.odd-rotation", "rotation must be 0, 90, 180 or 270");

    public static Message NotANumber(string key, double min, double max) =>
        new("capture.not-a-number", $"{key} must be a number from {min} to {max}, without quotation marks");

    public static Message TooManyPixels(long pixels)
    {
        const int Million = 1_000_000;
        var roundedUp = (pixels - 1) / Million + 1;
        return new Message(
            "capture.too-many-pixels",
            $"the picture has {roundedUp} megapixels; at most {ImageHeader.MaxPixels / Million} are read"
        );
    }

    public static Message UnknownExtension(IEnumerable<string> known) =>
        new("capture.unknown-extension", $"the name must end in {string.Join(", ", known)}");

    public static Message NoCapture(IEnumerable<string> names) =>
        new("capture.no-capture", $"no capture here; expected pictures named {string.Join(", ", names)}");

    public static Message SeveralFiles(IEnumerable<string> files, string name)
    {
        var listed = files.Select(Message.Verbatim).Aggregate(And);
        return new Message("capture.several-files", $"{listed} are both the {Message.Term(name)} frame; remove one");
    }

    public static Message MissingFrame(string folder, string name) =>
        new(
            "capture.missing-frame",
            $"{folder}: the {Message.Term(name)} frame is missing; capture it and save it as {name}.png"
        );

    public static Message Damaged(string path) =>
        new("capture.damaged", $"{path}: the file is truncated or damaged; save or capture it again");

    public static Message TooFewBits(string path, int whiteLevel) =>
        new(
            "capture.too-few-bits",
            $"{path} has 8 bits, but the white level is {whiteLevel}; "
                + $"save all frames at one depth, or correct {CaptureInfo.FileName}"
        );

    private static Message And(Message first, Message second) => new("capture.and", $"{first} and {second}");
}
