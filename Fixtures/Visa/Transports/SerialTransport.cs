using System.IO.Ports;

namespace TestStation.Visa;

internal sealed class SerialTransport : ITransport
{
    private readonly SerialPort port;

    public SerialTransport(string name, SerialSettings settings)
    {
        var stopBits = settings.StopBits == 2 ? StopBits.Two : StopBits.One;
        port = new SerialPort(name, settings.Baud, settings.Parity, settings.DataBits, stopBits)
        {
            Handshake = HandshakeFor(settings.FlowControl),
        };
        Open(name);
        RaiseDtr();
    }

    public bool HasUnread => port.BytesToRead > 0;

    // On Windows a serial stream ignores its token; closing the port then ends the call that was left behind.
    public Task WriteAsync(ReadOnlyMemory<byte> message, CancellationToken cancel) =>
        port.BaseStream.WriteAsync(message, cancel).AsTask().WaitAsync(cancel);

    public async Task<int> ReadAsync(Memory<byte> buffer, CancellationToken cancel)
    {
        var count = await port.BaseStream.ReadAsync(buffer, cancel).AsTask().WaitAsync(cancel);
        if (count <= 0)
        {
            throw LinkErrors.PortClosed();
        }

        return count;
    }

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

    private static Handshake HandshakeFor(FlowControl flowControl) =>
        flowControl switch
        {
            FlowControl.RtsCts => Handshake.RequestToSend,
            FlowControl.XonXoff => Handshake.XOnXOff,
            _ => Handshake.None,
        };

    private void Open(string name)
    {
        try
        {
            port.Open();
            port.DiscardInBuffer();
        }
        catch (Exception e)
            when (e is UnauthorizedAccessException or IOException or ArgumentException or InvalidOperationException)
        {
            port.Dispose();
            throw LinkErrors.CannotOpenPort(name, e);
        }
    }

    /// <summary>Some instruments do not talk until they see DTR.</summary>
    private void RaiseDtr()
    {
        try
        {
            port.DtrEnable = true;
        }
        catch (IOException)
        {
            // A virtual port has no such line.
        }
    }
}
