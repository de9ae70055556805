using System.Buffers.Binary;
using System.Drawing;
using StbImageSharp;

namespace TestStation.Specification;

/// <summary>A picture among a recipe's files. These are all text, so its bytes are kept in Base64.</summary>
internal static class PatternPicture
{
    // It goes into the records with each version of the recipe. A full-HD bitmap is 6 MB.
    private const int MaxBytes = 8 << 20;

    private static ReadOnlySpan<byte> PngSignature => [0x89, (byte)'P', (byte)'N', (byte)'G'];

    public static string ReadAsText(string path) => Convert.ToBase64String(UserFile.ReadBytes(path, MaxBytes));

    /// <param name="size">
    /// What it must measure: scaling would blur the very pixels that a test picture is about.
    /// </param>
    /// <param name="name">Where the recipe names it.</param>
    public static PictureLayer Decode(RecipeFile file, Size size, Node name)
    {
        // Only lossless formats, whose levels are the same in every decoder.
        var bytes = Convert.FromBase64String(file.Text);
        var isLossless = bytes.AsSpan().StartsWith(PngSignature) || IsWholeBitmap(bytes);
        if (!isLossless || SizeInHeader(bytes) is not { } original)
        {
            throw name.Error(PatternRefusals.NotAPicture(name.Text()));
        }

        // Before decoding, since a small file can claim to be a huge picture.
        name.Require(original == size, PatternRefusals.WrongPictureSize(name.Text(), original, size));
        var pixels = PixelsOf(bytes) ?? throw name.Error(PatternRefusals.NotAPicture(name.Text()));
        return new PictureLayer(pixels, original);
    }

    /// <summary>
    /// The decoder fills what is cut off a bitmap with black, so the length in its header is checked.
    /// </summary>
    private static bool IsWholeBitmap(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'B', (byte)'M', .. var header]
        && BinaryPrimitives.TryReadUInt32LittleEndian(header, out var length)
        && length <= bytes.Length;

    private static Size? SizeInHeader(byte[] bytes)
    {
        using var stream = new MemoryStream(bytes);

        // A bitmap that is stored from the top down gives its height as negative.
        return ImageInfo.FromStream(stream) is { Height: > int.MinValue } info
            ? new Size(info.Width, Math.Abs(info.Height))
            : null;
    }

    private static byte[]? PixelsOf(byte[] bytes)
    {
        try
        {
            return ImageResult.FromMemory(bytes, ColorComponents.RedGreenBlue).Data;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }
}
