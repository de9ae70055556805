namespace TestStation.Simulator;

/// <summary>One module in the nest. It forgives nothing: a broken rule of its datasheet leaves it dark.</summary>
internal sealed class SimulatedModule
{
    private readonly double[] volts;
    private readonly double currentFactor,
        forwardVolts,
        luminance,
        contrast;
    private readonly (double X, double Y)[] colours;
    private readonly int mainRail,
        touchRail;
    private bool latchedUp,
        burnt;

    public SimulatedModule(ModuleModel model, int seed, Fault? fault, IEnumerable<Flaw> flaws, TimeProvider time)
    {
        var random = new Random(seed);
        (Model, Fault, Seed) = (model, fault, seed);
        volts = new double[model.Rails.Count];
        touchRail = model.Rails.Select(rail => rail.Name).ToList().IndexOf(model.Touch?.Rail ?? "");
        mainRail = MainRailOf(model);
        currentFactor = random.Spread(0.06);
        forwardVolts = model.ForwardVolts * random.Spread(0.008) * (fault == Simulator.Fault.LedShort ? 5.0 / 6 : 1);
        luminance = model.Luminance * random.Spread(0.015) * (fault == Simulator.Fault.DimBacklight ? 0.6 : 1);
        contrast = model.Contrast * random.Spread(0.03);
        colours =
        [
            .. model.Colours.Select(colour =>
                (colour.X + random.Spread(0.0015) - 1, colour.Y + random.Spread(0.0015) - 1)
            ),
        ];
        Flaws = [.. flaws, .. Flaw.For(fault, model, random)];
        Display = new DisplayController(model.Identity, fault == Simulator.Fault.WrongId, time);
        Touch = model.Touch is null
            ? null
            : new TouchController(model, fault == Simulator.Fault.TouchDead, random, time);
    }

    public ModuleModel Model { get; }

    public Fault? Fault { get; }

    public int Seed { get; }

    public List<Flaw> Flaws { get; }

    public DisplayController Display { get; }

    public TouchController? Touch { get; }

    public double BacklightAmps { get; set; }

    /// <summary>None for an open string.</summary>
    public double? ForwardVolts => Fault == Simulator.Fault.BacklightOpen ? null : forwardVolts;

    /// <summary>Of full white at the centre, were the display running.</summary>
    public double WhiteLuminance => luminance * BacklightAmps / Model.BacklightAmps;

    public bool ShowsPicture => Display.IsRunning && Fault != Simulator.Fault.NoDisplay;

    /// <summary>The rail that feeds the display's analogue side, and so carries the multimeter.</summary>
    public static int MainRailOf(ModuleModel model) =>
        model.Rails.Index().Last(rail => rail.Item.Name != model.Touch?.Rail).Index;

    public bool IsShorted(int rail) => Fault == Simulator.Fault.Short && rail == mainRail;

    public void Apply(int rail, double newVolts)
    {
        if (rail >= volts.Length)
        {
            return;
        }
        var wasUp = IsUp(rail);
        volts[rail] = newVolts;
        burnt |= newVolts > Model.Rails[rail].AbsoluteMaxVolts;
        var displayRails = Enumerable.Range(0, volts.Length).Where(index => index != touchRail).ToList();
        latchedUp =
            displayRails.Any(IsUp)
            && (
                latchedUp
                || (
                    !wasUp && IsUp(rail) && rail != touchRail && displayRails.Any(index => index < rail && !IsUp(index))
                )
            );
        Display.Power(displayRails.All(IsUp) && !latchedUp && !burnt);
        Touch?.Power(IsUp(touchRail) && !burnt);
    }

    public double AmpsOn(int rail)
    {
        if (rail >= volts.Length || !IsUp(rail))
        {
            return 0;
        }
        var model = Model.Rails[rail];
        return rail == touchRail ? currentFactor * (Touch!.IsAsleep ? Model.Touch!.SleepAmps : model.Amps)
            : !Display.IsAwake ? model.Amps * 0.01
            : Fault == Simulator.Fault.HighCurrent && rail == mainRail ? model.ExcessAmps
            : model.Amps * currentFactor;
    }

    /// <summary>The share of full light that a sub-pixel lets through at a grey level.</summary>
    public double Transmission(int level) =>
        1 / contrast + (ShowsPicture ? (1 - 1 / contrast) * Math.Pow(level / 255.0, 2.2) : 0);

    /// <summary>What a colour meter sees of a plain field.</summary>
    public (double Luminance, double X, double Y) LightOf(IReadOnlyList<int> levels)
    {
        // Each primary's share of white's X + Y + Z is the white point's barycentric weight in the gamut triangle.
        static double Area((double X, double Y) a, (double X, double Y) b, (double X, double Y) c) =>
            (b.X - a.X) * (c.Y - a.Y) - (c.X - a.X) * (b.Y - a.Y);
        var (white, primaries) = (colours[0], colours[1..]);
        var weights = Enumerable
            .Range(0, 3)
            .Select(i =>
                Transmission(levels[i])
                * Area(white, primaries[(i + 1) % 3], primaries[(i + 2) % 3])
                / Area(primaries[0], primaries[1], primaries[2])
            )
            .ToArray();
        var (x, y) = (weights.Zip(primaries, (w, p) => w * p.X).Sum(), weights.Zip(primaries, (w, p) => w * p.Y).Sum());
        return (WhiteLuminance * y / white.Y, x / weights.Sum(), y / weights.Sum());
    }

    private bool IsUp(int rail) => volts[rail] >= Model.Rails[rail].MinVolts;
}
