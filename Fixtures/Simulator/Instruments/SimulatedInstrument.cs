namespace TestStation.Simulator;

/// <summary>
/// Its identity is the one that real units give, but for the serial number, which marks it as simulated.
/// </summary>
internal abstract class SimulatedInstrument(
    SimulatedNest nest,
    string identity,
    string noError = "+0,\"No error\"",
    bool hasOperationComplete = true
) : ScpiResponder(nest.Gate, identity, noError, hasOperationComplete)
{
    protected SimulatedNest Nest => nest;

    protected SimulatedModule Module => nest.Module;

    /// <summary>A yes or no, as SCPI answers it.</summary>
    protected static string Flag(bool yes) => yes ? "1" : "0";
}
