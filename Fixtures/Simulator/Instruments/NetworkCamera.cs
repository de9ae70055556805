namespace TestStation.Simulator;

internal sealed class NetworkCamera : SimulatedInstrument
{
    private double exposureMs = Sensor.NominalExposureMs;
    private string view = "MODULE";
    private (SimulatedModule Module, byte[] Pixels)? buffered;

    public NetworkCamera(Nest nest, Sensor sensor)
        : base(nest, "TestStation,Camera,SIMULATED,1")
    {
        Command("EXPosure", request => exposureMs = request.Number(0, 0.01, 10_000));
        // What an operator would do by hand for a calibration.
        Command("SIMulate:SCENe", request =>
            view = request.Word(0) is "CAPPED" or "FLAT" or "MODULE"
                ? request.Word(0)
                : throw ScpiException.IllegalValue
        );
        Query("FORMat?", _ => $"{sensor.Width},{sensor.Height},{Sensor.WhiteLevel}");
        Query("CAPTure?", _ =>
        {
            nest.Refresh?.Invoke();
            var (module, exposure) = (Module, exposureMs);
            var light = view == "MODULE" ? new Scene(nest, sensor).Row : Sensor.Even(view == "FLAT" ? 0.2f : 0);
            return () =>
            {
                var fresh = sensor.Expose(light, exposure);
                if (module.Fault != Fault.CameraStale)
                {
                    return fresh;
                }
                // As a driver's queue does, it hands out the frame before the one that was asked for.
                var earlier =
                    buffered is { } held && held.Module == module
                        ? held.Pixels
                        : sensor.Expose(Sensor.Even(0), exposure);
                buffered = (module, fresh);
                return earlier;
            };
        });
    }
}
