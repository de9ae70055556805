namespace TestStation.Support;

/// <summary>
/// What noise on a line or a confused instrument makes of a reply. None of it leaves another valid number, which SCPI
/// has no means to notice.
/// </summary>
internal sealed record GarbledReply(string How, byte[] Bytes)
{
    /// <summary>That of a binary block: '#', a digit, and up to nine digits of length.</summary>
    private const int BlockHeaderLength = 11;

    public static GarbledReply Of(byte[] reply, Random random)
    {
        var at = random.Next(VulnerableLength(reply));
        var terminator = reply[^1];
        return random.Next(6) switch
        {
            0 => new("a byte replaced", [.. reply[..at], NotAscii(random), .. reply[(at + 1)..]]),
            1 => new("a byte inserted", [.. reply[..at], NotAscii(random), .. reply[at..]]),
            2 => new("cut short", reply[..Math.Max(1, at)]),
            3 => new("only its terminator", [terminator]),
            4 => new("sent twice", [.. reply, .. reply]),
            _ => new("replaced by words", [.. "ERR busy"u8, terminator]),
        };
    }

    /// <summary>A frame's pixels have TCP's checksum; it is its header that can go wrong.</summary>
    private static int VulnerableLength(byte[] reply)
    {
        var withoutTerminator = reply.Length - 1;
        var isBlock = reply[0] == '#';
        return isBlock ? Math.Min(withoutTerminator, BlockHeaderLength) : withoutTerminator;
    }

    private static byte NotAscii(Random random) => (byte)random.Next(0x80, 0x100);
}
