namespace TestStation.Sequencer;

internal static class SetUpMessages
{
    public static Message NoSuchStep(Recipe recipe, StepKind kind) =>
        new("calibration.no-such-step", $"The sequence of {recipe.Part} has no {kind.Name()} step, which this needs");

    public static Message NeedsGoodModule(RunResult result)
    {
        var refusal = new Message(
            "calibration.needs-good-module",
            $"This needs a module that passes; nothing was stored. {result.Cause}"
        );
        return result.OutputsOff ? refusal : Message.Sentences([RunMessages.DoNotTouch, refusal]);
    }

    public static Message NoExposureSuits(string scene) =>
        new(
            "calibration.no-exposure-suits",
            $"No exposure suits the {Message.Term(scene)} frame; check the lens cap, the aperture and the light"
        );
}
