namespace TestStation.Simulator;

/// <summary>What the supplies share. Each model declares only the commands that it has, so any other is refused.</summary>
internal abstract class SimulatedSupply : SimulatedInstrument
{
    private readonly Random random;
    private int selected;

    /// <param name="railOf">What each channel, from 0, feeds; none for the backlight.</param>
    protected SimulatedSupply(
        Nest nest,
        Random random,
        Func<int, int?> railOf,
        string identity,
        (double Volts, double Amps)[] ranges,
        string noError,
        bool hasOperationComplete = true
    )
        : base(nest, identity, noError, hasOperationComplete)
    {
        this.random = random;
        Channels =
        [
            .. ranges.Select((range, index) => new SupplyChannel(nest, railOf(index), range.Volts, range.Amps)),
        ];
    }

    public SupplyChannel[] Channels { get; }

    protected static void SetVolts(SupplyChannel channel, Request request) =>
        channel.SetVolts = request.Number(0, 0, channel.MaxVolts);

    protected static void SetAmps(SupplyChannel channel, Request request) =>
        channel.LimitAmps = request.Number(0, 0.001, channel.MaxAmps);

    protected static void SetProtection(SupplyChannel channel, Request request) =>
        channel.ProtectionVolts = request.Number(0, 0.1, channel.MaxVolts * 1.1);

    protected static string Regulation(SupplyChannel channel) =>
        !channel.IsOn ? "0"
        : channel.IsLimiting ? "1"
        : "2";

    protected double Volts(SupplyChannel channel) => Math.Max(0, channel.Volts + 0.0003 * random.Normal());

    protected double Amps(SupplyChannel channel) => Math.Max(0, channel.Amps + 0.00002 * random.Normal());

    protected void Selecting() =>
        Command("INSTrument:NSELect", request => selected = request.Whole(0, 1, Channels.Length) - 1);

    protected void Reading(string header, Func<SupplyChannel, string> read) =>
        Query(header, request => string.Join(',', Addressed(request).Select(read)));

    protected void Setting(
        string header,
        Action<SupplyChannel, Request> write,
        Func<SupplyChannel, string>? read = null
    )
    {
        if (read is not null)
        {
            Reading(header + "?", read);
        }
        Command(header, request => Addressed(request)
                .ForEach(channel =>
                {
                    write(channel, request);
                    channel.Apply();
                }));
    }

    protected SupplyChannel Channel(string number) =>
        number.Trim() is [>= '1' and var digit] && digit - '1' < Channels.Length
            ? Channels[digit - '1']
            : throw ScpiException.OutOfRange;

    /// <summary>By the number in the header, by a name such as CH1, or else the selected one.</summary>
    protected virtual List<SupplyChannel> Addressed(Request request) =>
        request.Arguments.Any(argument => argument.StartsWith('(')) ? throw ScpiException.IllegalValue
        : request.Suffix.Length > 0 ? [Channel(request.Suffix)]
        : request.Arguments.FirstOrDefault()?.ToUpperInvariant() is ['C', 'H', .. var number] ? [Channel(number)]
        : [Channels[selected]];
}
