using System.IO.Ports;

namespace TestStation.Visa;

public enum FlowControl
{
    None,
    RtsCts,
    XonXoff,
}

public sealed record SerialSettings(
    int Baud = 9600,
    int DataBits = 8,
    Parity Parity = Parity.None,
    int StopBits = 1,
    FlowControl FlowControl = FlowControl.None
);
