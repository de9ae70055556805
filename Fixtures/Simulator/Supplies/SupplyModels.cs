using static System.FormattableString;

namespace TestStation.Simulator;

internal sealed class E36312A : SimulatedSupply
{
    public E36312A(Nest nest, Random random, Func<int, int?> railOf)
        : base(
            nest,
            random,
            railOf,
            "Keysight Technologies,E36312A,SIMULATED,2.1.0-1.0.4-1.12",
            [(6.18, 5.15), (25.75, 1.03), (25.75, 1.03)],
            "+0,\"No error\""
        )
    {
        const string Level = "[:LEVel][:IMMediate][:AMPLitude]";
        Selecting();
        Setting($"[SOURce:]VOLTage{Level}", SetVolts, channel => Exponent(channel.SetVolts));
        Setting($"[SOURce:]CURRent{Level}", SetAmps, channel => Exponent(channel.LimitAmps));
        Setting("[SOURce:]VOLTage:PROTection[:LEVel]", SetProtection, channel => Exponent(channel.ProtectionVolts));
        Setting("[SOURce:]VOLTage:PROTection:CLEar", (channel, _) => channel.Tripped = false);
        Setting(
            "OUTPut[:STATe]",
            (channel, request) => channel.IsOn = request.Switch(0),
            channel => channel.IsOn ? "1" : "0"
        );
        Reading("[SOURce:]VOLTage:PROTection:TRIPped?", channel => channel.Tripped ? "1" : "0");
        Reading("MEASure[:SCALar]:VOLTage[:DC]?", channel => Exponent(Volts(channel)));
        Reading("MEASure[:SCALar]:CURRent[:DC]?", channel => Exponent(Amps(channel)));
        Reading("STATus:QUEStionable:INSTrument:ISUMmary#:CONDition?", channel => "+" + Regulation(channel));
        Command("*RST", _ => Array.ForEach(Channels, channel =>
            {
                (channel.IsOn, channel.Tripped, channel.SetVolts, channel.LimitAmps, channel.ProtectionVolts) = (
                    false,
                    false,
                    0,
                    channel.MaxAmps,
                    channel.MaxVolts * 1.1
                );
                channel.Apply();
            }));
    }

    /// <summary>It also takes a list, such as (@1,3) or (@1:3).</summary>
    protected override List<SupplyChannel> Addressed(Request request) =>
        request.Arguments.LastOrDefault() is ['(', '@', .. var list, ')']
            ?
            [
                .. list.Split(',')
                    .Select(range => range.Split(':'))
                    .SelectMany(ends =>
                        Channels.Take(
                            Array.IndexOf(Channels, Channel(ends[0]))..(Array.IndexOf(Channels, Channel(ends[^1])) + 1)
                        )
                    ),
            ]
            : base.Addressed(request);
}

internal sealed class Dp832 : SimulatedSupply
{
    public Dp832(Nest nest, Random random, Func<int, int?> railOf)
        : base(
            nest,
            random,
            railOf,
            "RIGOL TECHNOLOGIES,DP832,SIMULATED,00.01.14",
            [(30, 3), (30, 3), (5, 3)],
            "0,\"No error\""
        )
    {
        Selecting();
        Setting("SOURce#:VOLTage", SetVolts);
        Setting("SOURce#:CURRent", SetAmps);
        Setting("OUTPut:OVP:VALue", SetProtection);
        Setting("OUTPut:OVP", (_, request) => request.Switch(0));
        Setting(
            "OUTPut[:STATe]",
            (channel, request) => channel.IsOn = request.Switch(1),
            channel => channel.IsOn ? "ON" : "OFF"
        );
        Reading("OUTPut:MODE?", channel => channel.IsLimiting ? "CC" : "CV");
        Reading("MEASure:ALL?", channel =>
            Invariant($"{Volts(channel):0.0000},{Amps(channel):0.0000},{channel.Volts * channel.Amps:0.000}")
        );
        Reading("MEASure:CURRent?", channel => Invariant($"{Amps(channel):0.0000}"));
    }
}

internal sealed class Spd3303X : SimulatedSupply
{
    private const int Independent = 0x0204;

    public Spd3303X(Nest nest, Random random, Func<int, int?> railOf)
        : base(
            nest,
            random,
            railOf,
            "Siglent Technologies,SPD3303X,SIMULATED,1.01.01.02.05,V3.0",
            [(32, 3.2), (32, 3.2)],
            "0 No Error",
            hasOperationComplete: false
        )
    {
        Setting("CH#:VOLTage", SetVolts);
        Setting("CH#:CURRent", SetAmps);
        Setting("OUTPut", (channel, request) => channel.IsOn = request.Switch(1));
        Reading("MEASure:VOLTage?", channel => Invariant($"{Volts(channel):0.000}"));
        Reading("MEASure:CURRent?", channel => Invariant($"{Amps(channel):0.000}"));
        Query("SYSTem:STATus?", _ =>
            $"0x{Independent | Channels.Select((channel, i) => ((channel.IsLimiting ? 1 : 0) | (channel.IsOn ? 16 : 0)) << i).Sum():X4}"
        );
    }
}

internal sealed class Hmp4040 : SimulatedSupply
{
    public Hmp4040(Nest nest, Random random, Func<int, int?> railOf)
        : base(
            nest,
            random,
            railOf,
            "HAMEG,HMP4040,SIMULATED,HW50020001/SW2.50",
            [.. Enumerable.Repeat((32.05, 10.01), 4)],
            "0, \"No error\""
        )
    {
        Selecting();
        Setting("VOLTage", SetVolts);
        Setting("CURRent", SetAmps);
        Setting("VOLTage:PROTection[:LEVel]", SetProtection);
        Setting(
            "OUTPut[:STATe]",
            (channel, request) => channel.IsOn = request.Switch(0),
            channel => channel.IsOn ? "1" : "0"
        );
        Reading("MEASure:VOLTage?", channel => Invariant($"{Volts(channel):0.000}"));
        Reading("MEASure:CURRent?", channel => Invariant($"{Amps(channel):0.0000}"));
        Reading("STATus:QUEStionable:INSTrument:ISUMmary#:CONDition?", Regulation);
    }
}
