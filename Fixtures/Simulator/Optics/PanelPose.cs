namespace TestStation.Simulator;

/// <summary>How a module lies under the camera: a little askew, and a little off centre.</summary>
/// <remarks>A place on the panel is (u, v), in its pixels; one on the sensor is (x, y), in the sensor's.</remarks>
internal sealed class PanelPose
{
    // The play of a nest. A module never lies quite square, so that finding its pixels is always put to the test.
    private const double LeastTurnDegrees = 0.3;
    private const double MostTurnDegrees = 1;
    private const double MostShiftMm = 0.4;

    private readonly ModuleModel model;
    private readonly Sensor sensor;
    private readonly double shiftU;
    private readonly double shiftV;

    /// <param name="bumpMm">How far it has been moved from where it was laid.</param>
    public PanelPose(ModuleModel model, Sensor sensor, Random random, (double Across, double Down) bumpMm)
    {
        this.model = model;
        this.sensor = sensor;
        Scale = sensor.MmPerPixel / model.PitchMm;

        var degrees = random.Between(LeastTurnDegrees, MostTurnDegrees);
        (Sin, Cos) = Math.SinCos(double.DegreesToRadians(degrees * random.Sign()));
        shiftU = (random.Between(-MostShiftMm, MostShiftMm) + bumpMm.Across) / model.PitchMm;
        shiftV = (random.Between(-MostShiftMm, MostShiftMm) + bumpMm.Down) / model.PitchMm;
    }

    /// <summary>The panel's pixels to one of the sensor's.</summary>
    public double Scale { get; }

    public double Sin { get; }

    public double Cos { get; }

    public (double U, double V) ToPanel(double x, double y)
    {
        var dx = (x - sensor.Width / 2.0) * Scale;
        var dy = (y - sensor.Height / 2.0) * Scale;
        var u = Cos * dx - Sin * dy + model.Columns / 2.0 + shiftU;
        var v = Sin * dx + Cos * dy + model.Rows / 2.0 + shiftV;
        return (u, v);
    }

    public (double X, double Y) ToSensor(double u, double v)
    {
        var du = (u - model.Columns / 2.0 - shiftU) / Scale;
        var dv = (v - model.Rows / 2.0 - shiftV) / Scale;
        var x = Cos * du + Sin * dv + sensor.Width / 2.0;
        var y = Cos * dv - Sin * du + sensor.Height / 2.0;
        return (x, y);
    }
}
