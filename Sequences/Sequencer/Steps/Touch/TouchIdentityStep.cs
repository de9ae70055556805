using System.Text;

namespace TestStation.Sequencer;

/// <summary>Checks that the touch controller answers, is the right chip, and holds a sound configuration.</summary>
internal sealed class TouchIdentityStep(Rig rig) : IStep
{
    private const string Responds = "touch-responds";
    private const string Identity = "touch-id";
    private const string Checksum = "touch-checksum";

    // The GT911 keeps its product ID in four bytes of ASCII, padded with zeros.
    private const int ProductIdLength = 4;

    private static readonly Message RespondsLabel = new("step.touch-responds", "Touch controller answers");
    private static readonly Message IdentityLabel = new("step.touch-id", "Touch controller identity");
    private static readonly Message ChecksumLabel = new("step.touch-checksum", "Touch configuration's checksum holds");

    public IReadOnlyList<Measurement> Declares { get; } = MeasurementsOf(rig.Recipe.Touch!);

    public async Task RunAsync(StepContext step)
    {
        var touch = rig.Recipe.Touch!;
        var chip = new Gt911(rig.Bench.Panel, touch.Address, rig.Time);
        await chip.ResetAsync(touch.ClockKHz, step.Cancel);
        var productId = await chip.ProductIdAsync(step.Cancel);
        if (productId is not null)
        {
            step.Set(Identity, RegisterCheck.NumberOf(productId));
        }

        var configuration = await chip.ConfigurationAsync(step.Cancel);
        if (productId is null || configuration is null)
        {
            step.Set(Responds, false);
            return;
        }

        step.Set(Responds, true);
        step.Set(Checksum, configuration.Value.ChecksumHolds);
    }

    private static List<Measurement> MeasurementsOf(Touch touch)
    {
        var productId = Encoding.ASCII.GetBytes(touch.ProductId.PadRight(ProductIdLength, '\0'));
        return
        [
            Declare.Flag(Responds, RespondsLabel, expected: true, touch.Rule),
            Declare.Register(Identity, IdentityLabel, productId, touch.Rule),
            Declare.Flag(Checksum, ChecksumLabel, expected: true, touch.Rule),
        ];
    }
}
