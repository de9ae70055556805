namespace TestStation.Vision;

/// <summary>The frames of a capture, each tied to the panel's pixels.</summary>
internal sealed class PanelFrames(
    Capture capture,
    Panel panel,
    Registration registration,
    SensorFlaws flaws,
    float offset,
    Plane? flat
)
{
    // Where white has less than this share of its usual light, the panel is dead.
    private const float LeastWhite = 0.25f;

    private readonly Dictionary<Pattern, Layer> layers = [];
    private readonly List<LitField> fields = [];
    private readonly List<Layer> ownLayers = [];

    public Capture Capture => capture;

    public Panel Panel => panel;

    public Registration Registration => registration;

    public bool IsCalibrated => flat is not null;

    public MissingLines Lines { get; } = new(panel.PitchMm);

    /// <summary>Of the standard patterns.</summary>
    public IReadOnlyDictionary<Pattern, Layer> Layers => layers;

    /// <summary>Of the recipe's own patterns that are searched for defects.</summary>
    public IReadOnlyList<Layer> OwnLayers => ownLayers;

    /// <summary>Gray, and then those of <see cref="OwnLayers"/>.</summary>
    public IReadOnlyList<LitField> Fields => fields;

    public Layer White => layers[Pattern.White];

    public Layer Black => layers[Pattern.Black];

    public Layer[] Colours => Array.ConvertAll(Stripes.Colours, colour => layers[colour]);

    public Layer? SideLit => layers.GetValueOrDefault(Pattern.Dust);

    public double BlockMm => White.Map.Background.Side * panel.PitchMm;

    /// <summary>Of red, green and blue, as this camera sees them; by the exposures where those are known.</summary>
    public double[] SharesOfWhite
    {
        get
        {
            var levels = Array.ConvertAll(Colours, colour => colour.Map.Background.Level / ExposureOf(colour));
            var isKnown = Array.TrueForAll(levels, level => level > 0);
            return isKnown ? Array.ConvertAll(levels, level => (level / levels.Sum())!.Value) : registration.Shares;
        }
    }

    /// <summary>Maps standard patterns side by side. White must be there before the dark ones.</summary>
    public void Add(params Pattern[] patterns)
    {
        var built = new Layer[patterns.Length];
        Parallel.For(0, patterns.Length, i => built[i] = Build(patterns[i]));
        foreach (var layer in built)
        {
            layers[layer.Map.Pattern] = layer;
            Lines.Take(layer.Map);
        }
    }

    /// <param name="isNeutral">Whether it lights all three colours.</param>
    public void AddOwnField(string name, bool isNeutral)
    {
        var frame = capture[name];
        var cells = Sample(frame);
        var map = new ContrastMap(Pattern.Custom, cells.Copy(), panel.PitchMm)
        {
            PatternName = name,
            Least = isNeutral ? White.Map.Least : ContrastMap.LeastOnColour,
        };
        ownLayers.Add(new Layer(frame, map, offset, flat));
        fields.Add(new LitField(map, cells));
        Lines.Take(map);
    }

    /// <summary>
    /// Each cell's level above the offset, with the sensor's and the lens's flaws taken out. Once for a frame.
    /// </summary>
    /// <param name="shift">Moves the cells across, in pixels, to centre them on one colour's stripe.</param>
    public Plane Sample(Frame frame, double shift = 0)
    {
        flaws.Repair(frame);
        return CellSampler.Sample(frame, registration.Map, offset, shift, flat);
    }

    /// <summary>The level that the brightest twentieth of a frame reaches, as a share of full scale.</summary>
    public double BrightLevelOf(Frame frame) => (new Survey(frame).Level(0.95) - offset) / frame.FullScale;

    /// <summary>In times white's, where that is known.</summary>
    public double? ExposureOf(Layer layer) => FrameChecks.ExposureRatio(layer.Frame, White.Frame);

    /// <summary>
    /// How much of the black frame's light another frame has under its picture; nothing where that is not known.
    /// </summary>
    public float BlackScaleFor(Frame frame) => (float)(FrameChecks.ExposureRatio(frame, Black.Frame) ?? 0);

    /// <summary>The step from one stored value to the next, as a share of white.</summary>
    public float OneCodeOf(Layer layer) =>
        layer.Frame.CountsPerCode / (float)(White.Map.Background.Level * (ExposureOf(layer) ?? 1));

    /// <summary>Black's blocks, each as a share of white's at that place.</summary>
    public Plane BlackOverWhite()
    {
        var white = White.Map.Background;
        var exposure = (float)(ExposureOf(Black) ?? 1);
        var least = MathF.Max(1, LeastWhite * white.Level);
        var shares = Black.Map.Background.Blocks.Copy();
        for (var i = 0; i < shares.Values.Length; i++)
        {
            var unit = white.Blocks.Values[i] < least ? white.Level : white.Blocks.Values[i];
            shares.Values[i] /= exposure * unit;
        }

        return shares;
    }

    /// <summary>The side-lit frame's blocks without their specks, as shares of white's usual level.</summary>
    public Plane BroadShineOf(Layer sideLit) =>
        sideLit.Map.Means.Median().DividedBy(White.Map.Background.Level * (float)(ExposureOf(sideLit) ?? 1));

    private static double StripeShiftOf(Pattern pattern) =>
        pattern switch
        {
            Pattern.Red => -1 / 3.0,
            Pattern.Blue => 1 / 3.0,
            _ => 0,
        };

    private Layer Build(Pattern pattern)
    {
        var frame = capture[pattern];
        var cells = Sample(frame, StripeShiftOf(pattern));
        var levels = pattern == Pattern.Gray ? cells.Copy() : null;
        var map = new ContrastMap(pattern, cells, panel.PitchMm, ReferenceFor(pattern));
        if (levels is not null)
        {
            fields.Add(new LitField(map, levels));
        }

        return new Layer(frame, map, offset, flat);
    }

    private (Background Background, float Scale)? ReferenceFor(Pattern pattern) =>
        pattern switch
        {
            Pattern.Black => (
                White.Map.Background,
                (float)(FrameChecks.ExposureRatio(capture[pattern], White.Frame) ?? 1)
            ),
            Pattern.Dust => (White.Map.Background, 1),
            _ => null,
        };
}
