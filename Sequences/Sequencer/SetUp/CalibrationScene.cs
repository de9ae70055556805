namespace TestStation.Sequencer;

/// <summary>What must be before the camera at each stage of a calibration.</summary>
public enum CalibrationScene
{
    Capped,
    Flat,
    Module,
}
