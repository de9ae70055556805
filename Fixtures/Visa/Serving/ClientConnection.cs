using System.Security.Cryptography;
using System.Text;

namespace TestStation.Visa;

/// <summary>One client of a <see cref="LineServer"/>.</summary>
internal sealed class ClientConnection(Stream stream, Func<string, byte[]?> answer, string? password)
{
    // A client that never ends its line, or never signs in, is hung up on.
    private const int MaxLineLength = 1 << 16;
    private static readonly TimeSpan TimeToSignIn = TimeSpan.FromSeconds(5);

    private readonly byte[] buffer = new byte[4096];
    private readonly StringBuilder partialLine = new();
    private bool isSignedIn = password is null;

    /// <summary>Returns when the client has hung up, or is to be hung up on.</summary>
    public async Task ServeAsync(CancellationToken cancel)
    {
        using var signInDeadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        signInDeadline.CancelAfter(TimeToSignIn);
        while (partialLine.Length < MaxLineLength)
        {
            var count = await stream.ReadAsync(buffer, isSignedIn ? cancel : signInDeadline.Token);
            if (count == 0)
            {
                return;
            }

            foreach (var line in TakeWholeLines(count))
            {
                if (isSignedIn)
                {
                    await AnswerAsync(line, cancel);
                }
                else if (IsRightSignIn(line))
                {
                    isSignedIn = true;
                }
                else
                {
                    return;
                }
            }
        }
    }

    /// <summary>The lines that the buffer's first bytes complete. What is left over waits for the next read.</summary>
    private List<string> TakeWholeLines(int count)
    {
        List<string> lines = [];
        foreach (var next in buffer.AsSpan(0, count))
        {
            if (next is (byte)'\n' or (byte)'\r')
            {
                lines.Add(partialLine.ToString());
                partialLine.Clear();
            }
            else
            {
                partialLine.Append((char)next);
            }
        }

        return lines;
    }

    /// <summary>By their hashes, so that the time taken tells nothing of the password or its length.</summary>
    private bool IsRightSignIn(string line)
    {
        var given = SHA256.HashData(Encoding.Latin1.GetBytes(line));
        var expected = SHA256.HashData(Encoding.UTF8.GetBytes($"AUTH {password}"));
        return CryptographicOperations.FixedTimeEquals(given, expected);
    }

    private async Task AnswerAsync(string line, CancellationToken cancel)
    {
        if (line.Length == 0)
        {
            return;
        }

        var reply = answer(line);
        if (reply is not null)
        {
            await stream.WriteAsync(reply, cancel);
        }
    }
}
