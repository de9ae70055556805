using TestStation.Simulator;
using TestStation.Vision;

namespace TestStation.Support;

/// <summary>A simulated fault that shows in the frames, and what the camera should make of it.</summary>
/// <param name="Words">Stand in the first finding, or in the error.</param>
internal sealed record SeenFault(Fault? Fault, Verdict Verdict, string Words)
{
    public static IReadOnlyList<SeenFault> All { get; } =
    [
        new(null, Verdict.Pass, ""),
        new(Simulator.Fault.MissingLine, Verdict.Fail, "Missing line"),
        new(Simulator.Fault.Mura, Verdict.Fail, "Mura"),
        new(Simulator.Fault.LightLeak, Verdict.Fail, "Light leak"),
        new(Simulator.Fault.ColourStain, Verdict.Fail, "too little blue"),
        new(Simulator.Fault.Band, Verdict.Fail, "Band"),
        new(Simulator.Fault.Waving, Verdict.Fail, "Waving"),
        new(Simulator.Fault.Grain, Verdict.Fail, "Grain"),
        new(Simulator.Fault.PaleScratch, Verdict.Fail, "spot"),
        new(Simulator.Fault.PartLine, Verdict.Fail, "part of column"),
        new(Simulator.Fault.Mirrored, Verdict.Fail, "mirrored"),
        new(Simulator.Fault.Rolled, Verdict.Fail, "shifted or rolled"),
        new(Simulator.Fault.StuckBit, Verdict.Fail, "stuck or bridged"),
        new(Simulator.Fault.BridgedBits, Verdict.Fail, "stuck or bridged"),
        new(Simulator.Fault.WrongGamma, Verdict.Fail, "gamma is"),
        new(Simulator.Fault.Crosstalk, Verdict.Fail, "above and below a box"),
        new(Simulator.Fault.Inverted, Verdict.Fail, "inverted"),
        new(Simulator.Fault.SpotUnderDust, Verdict.Review, "could hide a defect"),
        new(Simulator.Fault.Fingerprint, Verdict.Review, "wipe the glass"),
        new(Simulator.Fault.SensorSpeck, Verdict.Review, "speck on the sensor"),
        new(Simulator.Fault.RoomLight, Verdict.Error, "close the enclosure"),
        new(Simulator.Fault.LostPackets, Verdict.Error, "was lost on its way"),
        new(Simulator.Fault.CutOffFrame, Verdict.Error, "was lost on its way"),
        new(Simulator.Fault.PwmBands, Verdict.Error, "PWM"),
        new(Simulator.Fault.BumpedNest, Verdict.Error, "The module moved"),
    ];

    /// <summary>Photographs a module that has the fault, and judges it by the frames alone.</summary>
    /// <returns>With all that is said of it.</returns>
    public (Verdict Verdict, string Said) Judge(Studio studio, int seed)
    {
        using var capture = studio.CaptureAll(seed, Fault);
        try
        {
            var defects = CaptureInspector.Inspect(capture, studio.Recipe, studio.Calibration).Defects;
            var grade = Grader.Grade(studio.Recipe.Criteria, studio.Recipe.Panel, defects);
            var findings = grade.Violations.Select(violation => violation.Finding);
            var details = defects.Select(defect => defect.Detail).OfType<Message>();
            return (grade.Verdict, Message.Clauses([.. findings, .. details]).English);
        }
        catch (CaptureException refusal)
        {
            return (Verdict.Error, refusal.Message);
        }
    }

    public override string ToString() => Fault?.Name() ?? "none";
}
