namespace TestStation.Devices;

/// <summary>A layout of pixels, by its GenICam name.</summary>
internal sealed record GenICamPixelFormat(string Name, int Bits, int Channels, bool IsRedFirst = false)
{
    /// <summary>Best first. Packed and Bayer formats are not read.</summary>
    public static IReadOnlyList<GenICamPixelFormat> Readable { get; } =
    [
        new("Mono12", Bits: 12, Channels: 1),
        new("Mono16", Bits: 16, Channels: 1),
        new("Mono14", Bits: 14, Channels: 1),
        new("Mono10", Bits: 10, Channels: 1),
        new("Mono8", Bits: 8, Channels: 1),
        new("BGR8", Bits: 8, Channels: 3),
        new("RGB8", Bits: 8, Channels: 3, IsRedFirst: true),
    ];

    public int WhiteLevel => (1 << Bits) - 1;

    public int BytesPerPixel => IsWide ? 2 * Channels : Channels;

    private bool IsWide => Bits > 8;

    /// <summary>A copy in the layout of <see cref="CameraFrame.Pixels"/>.</summary>
    public byte[] ToFramePixels(ReadOnlySpan<byte> data) =>
        IsWide ? data.ToArray() : CameraFrame.Widen(data, swapRedAndBlue: IsRedFirst);
}
