using System.Buffers.Binary;

namespace TestStation.Visa;

/// <summary>Reads <see cref="Xdr"/> values, one after the other.</summary>
internal sealed class XdrReader(byte[] data)
{
    private int position;

    public int ReadNumber() => BinaryPrimitives.ReadInt32BigEndian(Take(Xdr.NumberSize));

    public ReadOnlySpan<byte> ReadBytes()
    {
        var length = ReadNumber();
        var bytes = Take(length);
        position += Xdr.PaddingAfter(length);
        return bytes;
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        if (count < 0 || count > data.Length - position)
        {
            throw Vxi11Errors.ReplyCutShort();
        }

        var taken = data.AsSpan(position, count);
        position += count;
        return taken;
    }
}
