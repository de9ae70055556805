using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using TestStation.Agent;
using TestStation.Simulator;

namespace TestStation.Sequences.Tests;

/// <summary>A Linux board's pins and buses, wired to the simulated module at the level of bytes.</summary>
internal sealed class SimulatedBuses(Nest nest) : GpioDriver
{
    public const int DataCommand = 25,
        Reset = 24,
        SideLight = 23,
        TouchReset = 22,
        TouchInterrupt = 27;
    private readonly Dictionary<int, PinMode> modes = [];
    private readonly List<byte> packet = [];
    private bool isData;

    /// <summary>Called when reset ends.</summary>
    public Action? Released { get; set; }

    protected override int PinCount => 28;

    public Board BoardFor(BoardWiring wiring, string framebufferInfo = "") =>
        new(
            wiring with
            {
                DataCommandPin = DataCommand,
                ResetPin = Reset,
                SideLightPin = SideLight,
                TouchResetPin = TouchReset,
                TouchInterruptPin = TouchInterrupt,
            },
            new(() => new GpioController(this)),
            hertz => new Spi(this, hertz),
            address => new I2c(nest, address),
            framebufferInfo
        );

    /// <summary>Tells the nest which of the simulator's patterns these pixels are.</summary>
    public void Show(Func<int, int, int[]> colourAt) =>
        (nest.Field, nest.ShowsGrid) = (
            colourAt(1, 1),
            colourAt(60, 20)[1] > colourAt(1, 1)[1] && colourAt(21, 20)[1] == 0
        );

    protected override void Write(int pinNumber, PinValue value)
    {
        var high = (bool)value;
        lock (nest.Gate)
        {
            (
                pinNumber switch
                {
                    DataCommand => () => isData = high,
                    Reset => () => nest.Module.Display.ResetPin(high),
                    SideLight => () => nest.SideLight = high,
                    TouchReset => () => nest.Module.Touch?.ResetPin(high),
                    _ => (Action)(() => nest.Module.Touch?.Interrupt = high),
                }
            )();
        }
        (pinNumber == Reset && high ? Released : null)?.Invoke();
    }

    protected override void SetPinMode(int pinNumber, PinMode mode)
    {
        modes[pinNumber] = mode;
        if (pinNumber == TouchInterrupt && mode == PinMode.Input)
        {
            nest.Module.Touch?.Interrupt = null;
        }
    }

    protected override PinMode GetPinMode(int pinNumber) => modes[pinNumber];

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override void OpenPin(int pinNumber) => modes[pinNumber] = PinMode.Input;

    protected override void ClosePin(int pinNumber) => modes.Remove(pinNumber);

    protected override PinValue Read(int pinNumber) => throw new NotSupportedException();

    protected override WaitForEventResult WaitForEvent(
        int pinNumber,
        PinEventTypes eventTypes,
        CancellationToken cancellationToken
    ) => throw new NotSupportedException();

    protected override void AddCallbackForPinValueChangedEvent(
        int pinNumber,
        PinEventTypes eventTypes,
        PinChangeEventHandler callback
    ) => throw new NotSupportedException();

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        throw new NotSupportedException();

    private void Receive(ReadOnlySpan<byte> bytes)
    {
        var model = nest.Module.Model;
        if (!isData)
        {
            packet.Clear();
            nest.Module.Display.Write([bytes[0]]);
        }
        packet.AddRange(bytes);
        if (packet is [0x2C, ..] && packet.Count == 1 + 2 * model.Columns * model.Rows)
        {
            Show(
                (column, row) =>
                    (
                        packet[1 + 2 * (row * model.Columns + column)] << 8
                        | packet[2 + 2 * (row * model.Columns + column)]
                    )
                        is var word
                        ? [(word >> 11) * 255 / 31, (word >> 5 & 63) * 255 / 63, (word & 31) * 255 / 31]
                        : []
            );
        }
    }

    /// <summary>Several bytes come one clock late, and nothing comes above 6.67 MHz.</summary>
    private void Reply(ReadOnlySpan<byte> written, Span<byte> heard, int hertz)
    {
        byte[] data = [0, .. nest.Module.Display.Read(written[0], heard.Length - 1)];
        var dummy = written[0] is 0x04 or 0x09 ? 1 : 0;
        for (var i = 1; i < heard.Length && !isData && hertz <= 6_670_000; i++)
        {
            heard[i] = (byte)((data[i - 1] << 8 | data[i]) >> dummy);
        }
    }

    private sealed class Spi(SimulatedBuses buses, int hertz) : SpiDevice
    {
        public override SpiConnectionSettings ConnectionSettings => new(0, 0) { ClockFrequency = hertz };

        public override void Write(ReadOnlySpan<byte> buffer) =>
            buses.Receive(buffer.Length <= 4096 ? buffer : throw new IOException("Message too long"));

        public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            buses.Reply(writeBuffer, readBuffer, hertz);

        public override void Read(Span<byte> buffer) => throw new NotSupportedException();
    }

    private sealed class I2c(Nest nest, int address) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings => new(1, address);

        public override void Write(ReadOnlySpan<byte> buffer) => WriteRead(buffer, []);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            nest.Refresh?.Invoke();
            (
                nest.Module.Touch?.Transfer(address, writeBuffer.ToArray(), readBuffer.Length)
                ?? throw new IOException("Error 121 performing I2C data transfer.")
            ).CopyTo(readBuffer);
        }

        public override void Read(Span<byte> buffer) => throw new NotSupportedException();
    }
}
