namespace TestStation.Vision;

// Members of release 0.1, in which every message was English text.

public sealed partial class Calibration
{
    [Obsolete("Use Label.")]
    public string Name => Label.English;
}
