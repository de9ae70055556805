using OpenCvSharp;
using TestStation.Vision;

namespace TestStation.Sequences.Tests;

/// <summary>Uncompressed TIFF files are read without OpenCV, and must give what it gives.</summary>
public class PlainTiffTests
{
    private const int Uncompressed = 1;
    private const int Lzw = 5;

    private Scratch folder = null!;

    private string Tiff => folder["frame.tif"];

    [SetUp]
    public void Open() => folder = new Scratch();

    [TearDown]
    public void Remove() => folder.Dispose();

    [Test]
    public void The_pixels_are_those_that_were_saved(
        [Values(MatType.CV_8U, MatType.CV_16U)] int depth,
        [Values(1, 7, 50)] int rowsPerStrip,
        [Values] FileUse use
    )
    {
        using var saved = Save(MatType.MakeType(depth, 1), Uncompressed, rowsPerStrip);

        using var read = ImageFile.Read(Tiff, use);

        Assert.That(IsPlain(), Is.True);
        Assert.That(Cv2.Norm(read, saved), Is.Zero);
    }

    [TestCase(3, Uncompressed)]
    [TestCase(1, Lzw)]
    public void Colour_and_compressed_files_are_decoded(int channels, int compression)
    {
        using var saved = Save(MatType.CV_16UC(channels), compression);

        using var read = ImageFile.Read(Tiff, FileUse.Map);

        Assert.That(IsPlain(), Is.False);
        Assert.That(Cv2.Norm(read, saved), Is.Zero);
    }

    [TestCase((int)TiffTag.Photometric, 0, Description = "White at zero")]
    [TestCase((int)TiffTag.SampleFormat, 2, Description = "Signed")]
    [TestCase((int)TiffTag.BitsPerSample, 12)]
    [TestCase((int)TiffTag.Height, 5000)]
    [TestCase((int)TiffTag.RowsPerStrip, 0)]
    [TestCase((int)TiffTag.StripOffsets, 6000, Description = "Runs past the end")]
    public void A_field_that_says_otherwise_is_not_taken_for_plain(int tag, int value)
    {
        Save(MatType.CV_16UC1, Uncompressed).Dispose();

        SetField(tag, value);

        Assert.That(IsPlain(), Is.False);
    }

    [Test]
    public void A_cut_file_is_refused([Values] FileUse use)
    {
        Save(MatType.CV_16UC1, Uncompressed).Dispose();
        File.WriteAllBytes(Tiff, File.ReadAllBytes(Tiff)[..3000]);

        Assert.That(() => ImageFile.Read(Tiff, use), Throws.TypeOf<CaptureException>().With.Message.Contains(Tiff));
    }

    [Test]
    public void Changing_a_mapped_picture_leaves_its_file_alone()
    {
        Save(MatType.CV_16UC1, Uncompressed).Dispose();
        var before = File.ReadAllBytes(Tiff);

        using (var mapped = ImageFile.Read(Tiff, FileUse.Map))
        {
            Assert.That(mapped, Is.TypeOf<MappedImage>());
            mapped.SetTo(Scalar.Black);
        }

        Assert.That(File.ReadAllBytes(Tiff), Is.EqualTo(before));
    }

    private Mat Save(MatType type, int compression, int rowsPerStrip = 50)
    {
        var image = new Mat(50, 61, type);
        Cv2.SetTheRNG(1);
        image.Randu(Scalar.All(0), Scalar.All(type.Depth == MatType.CV_8U ? byte.MaxValue : ushort.MaxValue));
        int[] options = [(int)ImwriteFlags.TiffCompression, compression, (int)TiffTag.RowsPerStrip, rowsPerStrip];
        File.WriteAllBytes(Tiff, image.ImEncode(".tif", options));
        return image;
    }

    private void SetField(int tag, int value)
    {
        var bytes = File.ReadAllBytes(Tiff);
        var directory = BitConverter.ToInt32(bytes, 4);
        var entries = Enumerable.Range(0, BitConverter.ToUInt16(bytes, directory)).Select(i => directory + 2 + 12 * i);
        var entry = entries.Single(at => BitConverter.ToUInt16(bytes, at) == tag);
        BitConverter.GetBytes(value).CopyTo(bytes, entry + 8);
        File.WriteAllBytes(Tiff, bytes);
    }

    private bool IsPlain()
    {
        using var file = File.OpenRead(Tiff);
        return PlainTiff.In(file) is not null;
    }
}
