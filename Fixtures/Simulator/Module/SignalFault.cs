using static TestStation.Simulator.PixelLayout;

namespace TestStation.Simulator;

/// <summary>
/// A fault of the link or the driver chip, by which the glass is driven with another picture than was sent.
/// </summary>
internal sealed class SignalFault
{
    /// <summary>Keeps these draws apart from the other things that a module's seed decides.</summary>
    private const int Salt = 0x516A;

    private const int HighestBit = 7;

    /// <summary>A lower one changes mid gray by less than an eye or a camera can tell.</summary>
    private const int LowestVisibleBit = 2;

    /// <summary>
    /// This link carries five bits of red and of blue, and six of green. Any other carries six or more.
    /// </summary>
    private const int Rgb565Bits = 16;

    // How far a picture is rolled, as a share of its width or height.
    private const double LeastRoll = 0.08;
    private const double MostRoll = 0.3;

    private readonly ModuleModel model;
    private readonly Fault? fault;
    private readonly bool isAcross;
    private readonly double roll;
    private readonly int stripe;
    private readonly int stuckBit;
    private readonly int bridgedBits;
    private readonly bool pullsHigh;

    public SignalFault(ModuleModel model, Fault? fault, int seed)
    {
        this.model = model;
        this.fault = fault;

        var random = Randomness.Of(seed, Salt);
        isAcross = random.Toss();
        roll = random.Between(LeastRoll, MostRoll);
        stripe = random.Next(Stripes);
        pullsHigh = random.Toss();

        var hasFiveBits = model.BitsPerPixel == Rgb565Bits && stripe != Green;
        var lowestBit = hasFiveBits ? LowestVisibleBit + 1 : LowestVisibleBit;
        stuckBit = 1 << random.Next(lowestBit, HighestBit + 1);
        bridgedBits = 0b11 << random.Next(lowestBit, HighestBit);
    }

    public bool MovesPixels => fault is Fault.Mirrored or Fault.Rolled;

    public bool ChangesLevels => fault is Fault.StuckBit or Fault.BridgedBits or Fault.Inverted or Fault.WhiteForBlack;

    /// <param name="sent">Red, green and blue bytes, row by row.</param>
    public byte[] Distort(byte[] sent)
    {
        if (MovesPixels)
        {
            return Move(sent);
        }

        return ChangesLevels ? ChangeLevels(sent) : sent;
    }

    /// <param name="sent">The red, green and blue levels of a plain field.</param>
    public int[] DistortField(IReadOnlyList<int> sent) => [.. ChangeLevels([.. sent.Select(level => (byte)level)])];

    private byte[] ChangeLevels(byte[] sent)
    {
        var isAllBlack = !sent.AsSpan().ContainsAnyExcept(byte.MinValue);
        if (fault == Fault.Inverted || (fault == Fault.WhiteForBlack && isAllBlack))
        {
            return Array.ConvertAll(sent, level => (byte)~level);
        }

        byte[] driven = [.. sent];
        for (var i = stripe; i < driven.Length; i += Stripes)
        {
            driven[i] = (byte)OverDataLines(driven[i]);
        }

        return driven;
    }

    private int OverDataLines(int level)
    {
        if (fault == Fault.StuckBit)
        {
            return Pull(level, stuckBit);
        }

        // Where two bridged lines disagree, the stronger driver takes both.
        var disagree = int.PopCount(level & bridgedBits) == 1;
        return fault == Fault.BridgedBits && disagree ? Pull(level, bridgedBits) : level;
    }

    private int Pull(int level, int bits) => pullsHigh ? level | bits : level & ~bits;

    private byte[] Move(byte[] sent)
    {
        var driven = new byte[sent.Length];
        for (var row = 0; row < model.Rows; row++)
        {
            var fromRow = isAcross ? row : SourceOf(row, model.Rows);
            for (var column = 0; column < model.Columns; column++)
            {
                var fromColumn = isAcross ? SourceOf(column, model.Columns) : column;
                var pixel = sent.AsSpan(Stripes * (fromRow * model.Columns + fromColumn), Stripes);
                pixel.CopyTo(driven.AsSpan(Stripes * (row * model.Columns + column)));
            }
        }

        return driven;
    }

    private int SourceOf(int line, int lines) =>
        fault == Fault.Mirrored ? lines - 1 - line : (line + (int)(roll * lines)) % lines;
}
