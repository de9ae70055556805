using System.IO.Compression;

namespace TestStation.Visa;

/// <summary>
/// Puts together a picture that comes in pieces, since a line of SCPI is short. The pieces make one zlib stream of its
/// red, green and blue bytes, row by row.
/// </summary>
public sealed class PictureReceiver
{
    private const int BytesPerPixel = 3;

    // Packing makes noise a little larger: zlib's fastest setting spends up to nine bits on a byte.
    private const double MostGrowth = 1.15;
    private const int MostOverheadBytes = 64;

    private readonly List<byte> packed = [];

    /// <param name="request">The piece's offset, the length of the whole stream, and the piece in hex.</param>
    /// <returns>The picture once its last piece has come, and until then null.</returns>
    /// <exception cref="ScpiException">The piece is out of turn, or the whole is no picture of this size.</exception>
    public byte[]? Receive(Request request, int columns, int rows)
    {
        var pictureBytes = BytesPerPixel * columns * rows;
        var length = request.Whole(1, min: 1, max: (int)(MostGrowth * pictureBytes) + MostOverheadBytes);
        var offset = request.Whole(0, min: 0, max: length);
        var piece = request.Bytes(2);
        if (offset == 0)
        {
            packed.Clear();
        }

        if (offset != packed.Count || offset + piece.Length > length)
        {
            throw ScpiException.OutOfRange;
        }

        packed.AddRange(piece);
        return packed.Count == length ? Unpack(pictureBytes) : null;
    }

    private byte[] Unpack(int pictureBytes)
    {
        using var stream = new ZLibStream(new MemoryStream([.. packed]), CompressionMode.Decompress);
        packed.Clear();
        var picture = new byte[pictureBytes];
        try
        {
            stream.ReadExactly(picture);

            // Reading on to the end also has the stream's checksum checked.
            var isTooLong = stream.ReadByte() >= 0;
            return isTooLong ? throw ScpiException.IllegalValue : picture;
        }
        catch (Exception e) when (e is InvalidDataException or IOException)
        {
            throw ScpiException.IllegalValue;
        }
    }
}
