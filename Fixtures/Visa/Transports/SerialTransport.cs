using System.IO.Ports;

namespace TestStation.Visa;

internal sealed class SerialTransport : ITransport
{
    private readonly SerialPort port;

    public SerialTransport(string name, SerialSettings settings)
    {
        port = new SerialPort(
            name,
            settings.Baud,
            settings.Parity,
            settings.DataBits,
            settings.StopBits == 2 ? StopBits.Two : StopBits.One
        )
        {
            Handshake = settings.FlowControl switch
            {
                FlowControl.RtsCts => Handshake.RequestToSend,
                FlowControl.XonXoff => Handshake.XOnXOff,
                _ => Handshake.None,
            },
        };
        try
        {
            port.Open();
            port.DiscardInBuffer();
        }
        catch (Exception e)
            when (e is UnauthorizedAccessException or IOException or ArgumentException or InvalidOperationException)
        {
            port.Dispose();
            throw new IOException(
                $"cannot open {name} ({e.GetBaseException().Message}); check the cable, that no other program has the port, and on Linux that the user is in the group dialout",
                e
            );
        }
        try
        {
            // Some instruments do not talk until they see DTR.
            port.DtrEnable = true;
        }
        catch (IOException)
        {
            // A virtual port has no such line.
        }
    }

    public bool HasUnread => port.BytesToRead > 0;

    // On Windows a serial stream ignores its token; closing the port then ends the call that was left behind.
    public Task WriteAsync(ReadOnlyMemory<byte> message, CancellationToken cancel) =>
        port.BaseStream.WriteAsync(message, cancel).AsTask().WaitAsync(cancel);

    public async Task<int> ReadAsync(Memory<byte> buffer, CancellationToken cancel) =>
        await port.BaseStream.ReadAsync(buffer, cancel).AsTask().WaitAsync(cancel) is > 0 and var count
            ? count
            : throw new IOException("the port was closed");

    public void Dispose()
    {
        try
        {
            port.Dispose();
        }
        catch (IOException)
        {
            // An adapter that has been unplugged cannot be flushed, and need not be.
        }
    }
}
