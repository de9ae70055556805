using System.Buffers.Binary;

namespace TestStation.Visa;

/// <summary>RPC's data (RFC 4506): numbers of four bytes, and byte strings padded to a multiple of four.</summary>
internal static class Xdr
{
    public const int NumberSize = 4;

    /// <param name="values">Each an <see cref="int"/> or an array of bytes.</param>
    public static byte[] Encode(object[] values)
    {
        List<byte> encoded = [];
        foreach (var value in values)
        {
            if (value is byte[] bytes)
            {
                encoded.AddRange(EncodeNumber(bytes.Length));
                encoded.AddRange(bytes);
                encoded.AddRange(new byte[PaddingAfter(bytes.Length)]);
            }
            else
            {
                encoded.AddRange(EncodeNumber((int)value));
            }
        }

        return [.. encoded];
    }

    public static byte[] EncodeNumber(int value)
    {
        var bytes = new byte[NumberSize];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        return bytes;
    }

    public static int PaddingAfter(int length) => (NumberSize - length % NumberSize) % NumberSize;
}
