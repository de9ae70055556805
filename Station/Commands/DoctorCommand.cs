namespace TestStation.Station;

internal static class DoctorCommand
{
    public static Command Build(Cli cli)
    {
        var recipeOption = Options.Recipe(required: false);
        return cli.Define(
            "doctor",
            "Check each device, the calibration and the disk, and say how to mend what is wrong.",
            async call =>
            {
                var recipe = call.Get(recipeOption) is null ? null : call.Recipe(recipeOption);
                var findings = await new Checkup(call.Site, call.Settings.Bench, recipe).RunAsync();
                var healthy = findings.TrueForAll(finding => finding.Status != Health.Fail);
                call.Terminal.Result(
                    new
                    {
                        healthy,
                        checks = findings.Select(finding => new
                        {
                            finding.Check,
                            finding.Status,
                            finding.Detail,
                        }),
                    },
                    () =>
                    {
                        findings.ForEach(finding =>
                            call.Terminal.Say(
                                finding.Tone,
                                $"{finding.Check, -16} {finding.Detail}",
                                finding.Status.Name()
                            )
                        );
                        call.Terminal.Say(
                            recipe is null
                                ? "\nAdd --recipe to check the wiring and the instruments against a part's limits."
                                : ""
                        );
                    }
                );
                return healthy ? Exit.Done : Exit.StationError;
            },
            recipeOption
        );
    }
}
