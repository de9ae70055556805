namespace TestStation.Station;

internal sealed class AuditCommand : CliCommand
{
    private readonly Option<string> recipeName = CommonOptions.Recipe();
    private readonly Option<string> serial = CommonOptions.Serial();
    private readonly Option<double> temperature = Number<double>("--temperature", "The room's, in °C.", required: true);
    private readonly Option<double> humidity = Number<double>("--humidity", "The room's, in per cent.", required: true);

    private readonly Option<string> response = Text(
        "--response",
        "A photodiode's waveform over black, white and black: time_ms, value.",
        "file"
    );

    private readonly Option<string> angles = Text("--angles", "Contrast by angle: direction, angle, contrast.", "file");
    private readonly Option<string> logic = Text(
        "--logic",
        "A logic output's waveform, in volts: time_ms, value.",
        "file"
    );
    private readonly Option<string> person = CommonOptions.Operator();
    private readonly Option<bool> simulate = CommonOptions.Simulate();

    public AuditCommand()
        : base(
            "audit",
            "Test one module under its datasheet's own conditions, with the limits that production leaves out."
        )
    {
        Takes(recipeName, serial, temperature, humidity, response, angles, logic, person, simulate);
    }

    public override async Task<int> RunAsync(CommandContext context)
    {
        var recipe = context.Recipe(recipeName);
        var audit = new AuditRequest(
            context.Get(temperature),
            context.Get(humidity),
            context.Get(response),
            context.Get(angles),
            context.Get(logic)
        );

        await using var nest = context.CreateNest(context.Get(simulate));
        var request = audit.For(recipe, context.Require(serial).Trim(), context.OperatorFor(nest, recipe));
        return await new TerminalRun(context, nest).RunAsync(request, Actor.Local(context.Get(person)));
    }
}
