using System.IO.MemoryMappedFiles;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// An image whose pixels are those of a file. Writing to one copies its page, and leaves the file alone.
/// </summary>
internal sealed unsafe class MappedImage : Mat
{
    private readonly MemoryMappedViewAccessor view;

    private MappedImage(MemoryMappedViewAccessor view, Mat pixels)
        : base(pixels, new Rect(default, pixels.Size())) => this.view = view;

    /// <param name="file">May be closed afterwards.</param>
    /// <param name="start">Of the first pixel, in the file.</param>
    public static MappedImage Of(FileStream file, long start, Size size, MatType type)
    {
        const MemoryMappedFileAccess Access = MemoryMappedFileAccess.CopyOnWrite;
        using var mapped = MemoryMappedFile.CreateFromFile(
            file,
            mapName: null,
            capacity: 0,
            Access,
            HandleInheritability.None,
            leaveOpen: true
        );
        var view = mapped.CreateViewAccessor(offset: 0, size: 0, Access);
        var bytes = (byte*)view.SafeMemoryMappedViewHandle.DangerousGetHandle();
        BringIn(bytes, file.Length);
        using var pixels = FromPixelData(size.Height, size.Width, type, (IntPtr)(bytes + start));
        return new MappedImage(view, pixels);
    }

    protected override void DisposeManaged()
    {
        base.DisposeManaged();
        view.Dispose();
    }

    /// <summary>
    /// In the file's own order, which a disk serves far faster than the order in which the analysis asks.
    /// </summary>
    private static void BringIn(byte* bytes, long length)
    {
        var pageSize = Environment.SystemPageSize;
        for (var at = 0L; at < length; at += pageSize)
        {
            Volatile.Read(ref bytes[at]);
        }
    }
}
