using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;

namespace TestStation.Agent;

/// <summary>How the module is wired to the Linux board. Pins are GPIO line numbers; what is left out is not wired.</summary>
public sealed record BoardWiring
{
    /// <summary>For a DSI panel that the kernel drives.</summary>
    public string? Framebuffer { get; init; }

    /// <summary>The spidev bus and chip select of an ST7789.</summary>
    public (int Bus, int ChipSelect)? Spi { get; init; }

    public int? I2cBus { get; init; }

    public int? DataCommandPin { get; init; }

    public int? ResetPin { get; init; }

    public int? SideLightPin { get; init; }

    public int? TouchResetPin { get; init; }

    public int? TouchInterruptPin { get; init; }
}

/// <summary>The board's buses, opened when first needed.</summary>
/// <param name="Spi">From a clock in hertz.</param>
/// <param name="I2c">From a 7-bit address.</param>
/// <param name="FramebufferInfo">The folder in sysfs that describes the framebuffer.</param>
internal sealed record Board(
    BoardWiring Wiring,
    Lazy<GpioController> Gpio,
    Func<int, SpiDevice> Spi,
    Func<int, I2cDevice> I2c,
    string FramebufferInfo
)
{
    /// <summary>From a framebuffer's path.</summary>
    public Action<string> Blank { get; init; } = Framebuffer.SwitchOff;

    public static Board Real(BoardWiring wiring) =>
        new(
            wiring,
            new(() => new GpioController()),
            hertz =>
                SpiDevice.Create(
                    new SpiConnectionSettings(wiring.Spi!.Value.Bus, wiring.Spi.Value.ChipSelect)
                    {
                        ClockFrequency = hertz,
                        Mode = SpiMode.Mode0,
                    }
                ),
            address => I2cDevice.Create(new I2cConnectionSettings(wiring.I2cBus!.Value, address)),
            $"/sys/class/graphics/{Path.GetFileName(wiring.Framebuffer)}"
        );

    /// <param name="high">None leaves the pin to the other side.</param>
    public void Drive(int pin, bool? high)
    {
        var (gpio, mode) = (Gpio.Value, high is null ? PinMode.Input : PinMode.Output);
        if (!gpio.IsPinOpen(pin))
        {
            gpio.OpenPin(pin, mode);
        }
        else if (gpio.GetPinMode(pin) != mode)
        {
            gpio.SetPinMode(pin, mode);
        }
        if (high is bool level)
        {
            gpio.Write(pin, level);
        }
    }
}
