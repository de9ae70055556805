namespace TestStation.Simulator;

/// <summary>Keysight's triple supply.</summary>
internal sealed class E36312A : ScpiInstrument
{
    private int selected;

    public E36312A(Nest nest, Random random) : base(nest, "Keysight Technologies,E36312A,SIMULATED,2.1.0-1.0.4-1.12")
    {
        Channels = [new(nest, 0, 6.18, 5.15), new(nest, 1, 25.75, 1.03), new(nest, 2, 25.75, 1.03)];
        const string Level = "[:LEVel][:IMMediate][:AMPLitude]";
        Setting($"[SOURce:]VOLTage{Level}", channel => Exponent(channel.SetVolts), (channel, request) => channel.SetVolts = request.Number(0, 0, channel.MaxVolts));
        Setting($"[SOURce:]CURRent{Level}", channel => Exponent(channel.LimitAmps), (channel, request) => channel.LimitAmps = request.Number(0, 0.001, channel.MaxAmps));
        Setting("[SOURce:]VOLTage:PROTection[:LEVel]", channel => Exponent(channel.ProtectionVolts),
            (channel, request) => channel.ProtectionVolts = request.Number(0, 0.5, channel.MaxVolts * 1.1));
        Setting("OUTPut[:STATe]", channel => channel.IsOn ? "1" : "0", (channel, request) => channel.IsOn = request.Switch(0));
        Reading("[SOURce:]VOLTage:PROTection:TRIPped?", channel => channel.Tripped ? "1" : "0");
        Command("[SOURce:]VOLTage:PROTection:CLEar", request => Addressed(request).ForEach(channel => channel.Tripped = false));
        Reading("MEASure[:SCALar]:VOLTage[:DC]?", channel => Exponent(channel.Volts + 0.0003 * random.Normal()));
        Reading("MEASure[:SCALar]:CURRent[:DC]?", channel => Exponent(channel.Amps + 0.00002 * random.Normal()));
        Command("INSTrument:NSELect", request => selected = request.Whole(0, 1, 3) - 1);
        Query("INSTrument:NSELect?", _ => $"{selected + 1}");
        Query("STATus:QUEStionable:INSTrument:ISUMmary#:CONDition?", request => Channel(request.Suffix) switch
        {
            { IsOn: false } => "+0",
            { IsLimiting: true } => "+1",
            _ => "+2",
        });
        Command("*RST", _ => Array.ForEach(Channels, channel =>
        {
            (channel.IsOn, channel.Tripped, channel.SetVolts, channel.LimitAmps, channel.ProtectionVolts) = (false, false, 0, channel.MaxAmps, channel.MaxVolts * 1.1);
            channel.Apply();
        }));
    }

    public SupplyChannel[] Channels { get; }

    private void Reading(string header, Func<SupplyChannel, string> read) => Query(header, request => string.Join(',', Addressed(request).Select(read)));

    private void Setting(string header, Func<SupplyChannel, string> read, Action<SupplyChannel, Request> write)
    {
        Reading(header + "?", read);
        Command(header, request => Addressed(request).ForEach(channel =>
        {
            write(channel, request);
            channel.Apply();
        }));
    }

    private SupplyChannel Channel(string number) => number.Trim() is ['1' or '2' or '3'] digit ? Channels[digit[0] - '1'] : throw ScpiError.OutOfRange;

    /// <summary>A list such as (@1,3) or (@1:3), a name such as CH1, or else the selected channel.</summary>
    private List<SupplyChannel> Addressed(Request request) => request.Arguments.LastOrDefault()?.ToUpperInvariant() switch
    {
        ['(', '@', .. var list, ')'] =>
        [
            .. list.Split(',').Select(range => range.Split(':')).SelectMany(ends =>
                Channels.Take(Array.IndexOf(Channels, Channel(ends[0]))..(Array.IndexOf(Channels, Channel(ends[^1])) + 1))),
        ],
        ['C', 'H', .. var number] => [Channel(number)],
        _ => [Channels[selected]],
    };
}
