namespace TestStation.Specification;

/// <summary>Reads how a module is powered, and checks each setting against its ratings.</summary>
internal static class PowerReader
{
    public static List<Rail> ReadRails(Node node)
    {
        node.Require(node.Map().Count > 0, HardwareRefusals.NoRails);
        return [.. node.Map().Select(field => ReadRail(field.Key, field.Value))];
    }

    /// <param name="forwardVoltage">The recipe's limit on the backlight's voltage, if it has one.</param>
    public static Backlight ReadBacklight(Node node, Limit? forwardVoltage)
    {
        node.Only("current", "rated", "compliance", "settle");
        var rated = node["rated"].Limit("mA");
        var compliance = node["compliance"].Sourced("max")["max"];
        var currentMa = node["current"].Positive("mA");
        var complianceVolts = compliance.Positive("V");
        var settle = node["settle"].Duration();

        // LED life is rated at the typical current, so that is the ceiling where no maximum is printed.
        var allowed = rated with { Max = rated.Max ?? rated.Typical };
        node["rated"].Require(allowed.Max is not null, HardwareRefusals.NoRatedCurrent);
        node["current"].Require(allowed.Holds(currentMa), HardwareRefusals.OutsideBacklightRating(currentMa, allowed));

        var highestVolts = forwardVoltage?.Max;
        compliance.Require(highestVolts is null || complianceVolts > highestVolts, HardwareRefusals.ComplianceTooLow);
        return new Backlight(currentMa, complianceVolts, settle);
    }

    private static Rail ReadRail(string name, Node node)
    {
        node.Only("set", "operating", "absolute", "protection", "settle");
        var set = node["set"];
        var volts = set.Positive("V");
        var operating = node["operating"].Limit("V");
        var absolute = node["absolute"].Limit("V");
        var maxVolts = node["absolute"]["max"].In("V");
        set.Require(volts <= maxVolts, HardwareRefusals.AboveAbsoluteMaximum(volts, maxVolts, absolute.Basis));
        set.Require(operating.Holds(volts), HardwareRefusals.OutsideOperatingRange(volts, operating));

        var protection = node["protection"].Sourced("overVoltage", "currentLimit");
        var overVoltage = protection["overVoltage"];
        var tripVolts = overVoltage.In("V");
        var protects = tripVolts > volts && tripVolts <= maxVolts;
        overVoltage.Require(protects, HardwareRefusals.ProtectionOutOfRange(volts, maxVolts));

        var currentLimitMa = protection["currentLimit"].Positive("mA");
        return new Rail(name, volts, operating, maxVolts, tripVolts, currentLimitMa, node["settle"].Duration());
    }
}
