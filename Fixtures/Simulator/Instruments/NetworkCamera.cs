namespace TestStation.Simulator;

internal sealed class NetworkCamera : ScpiInstrument
{
    private double exposureMs = Sensor.NominalExposureMs;
    private (SimulatedModule Module, byte[] Pixels)? buffered;

    public NetworkCamera(Nest nest, Sensor sensor) : base(nest, "TestStation,Camera,SIMULATED,1")
    {
        Command("EXPosure", request => exposureMs = request.Number(0, 0.01, 10_000));
        Query("FORMat?", _ => $"{sensor.Width},{sensor.Height},{Sensor.WhiteLevel}");
        Query("CAPTure?", _ =>
        {
            var (module, scene, exposure) = (Module, new Scene(nest, sensor), exposureMs);
            return () =>
            {
                var fresh = sensor.Expose(scene.Row, exposure);
                if (module.Fault != Fault.CameraStale)
                {
                    return fresh;
                }
                // As a driver's queue does, it hands out the frame before the one that was asked for.
                var earlier = buffered is { } held && held.Module == module ? held.Pixels : sensor.Expose((_, row) => Array.Clear(row), exposure);
                buffered = (module, fresh);
                return earlier;
            };
        });
    }
}
