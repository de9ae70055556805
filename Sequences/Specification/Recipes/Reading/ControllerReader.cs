namespace TestStation.Specification;

/// <summary>Reads how the display driver is reset, recognised, started and put to sleep.</summary>
internal static class ControllerReader
{
    // The bytes are joined into one measurement, and a double holds 53 bits exactly.
    private const int MaxExpectedBytes = 6;

    public static Controller Read(Node node)
    {
        node.Only("name", "identity", "powerMode", "init", "shutdown", "mayPassUnread");
        var name = node["name"].Text();
        var identity = ReadRegisterCheck(node["identity"]);
        var powerMode = ReadRegisterCheck(node["powerMode"]);
        var init = ReadCommands(node["init"]);
        var shutdown = ReadCommands(node["shutdown"]);
        var mayPassUnread = node.Optional("mayPassUnread")?.Flag() ?? false;
        return new Controller(name, identity, powerMode, init, shutdown) { MayPassUnread = mayPassUnread };
    }

    public static ResetTiming ReadReset(Node node)
    {
        node.Sourced("afterPower", "pulse", "beforeCommands", "beforeSleepOut");
        return new ResetTiming(
            node["afterPower"].Duration(),
            node["pulse"].Duration(),
            node["beforeCommands"].Duration(),
            node["beforeSleepOut"].Duration()
        );
    }

    private static RegisterCheck ReadRegisterCheck(Node node)
    {
        var rule = node.Sourced("select", "read", "expect", "deselect", "severity").Rule();
        var registers = node["read"].Bytes();
        var expected = node["expect"].Bytes();

        var fitsNumber = expected.Length is > 0 and <= MaxExpectedBytes;
        var dividesEvenly = registers.Length > 0 && expected.Length % registers.Length == 0;
        node["expect"].Require(fitsNumber && dividesEvenly, HardwareRefusals.WrongExpectedBytes);

        var select = node.Optional("select")?.Bytes();
        var deselect = node.Optional("deselect")?.Bytes();
        return new RegisterCheck(select, registers, expected, deselect, rule);
    }

    private static List<PanelCommand> ReadCommands(Node node)
    {
        node.Sourced("commands");
        return [.. node["commands"].List().Select(ReadCommand)];
    }

    private static PanelCommand ReadCommand(Node node)
    {
        node.Only("send", "wait");
        return new PanelCommand(node["send"].Bytes(), node.Optional("wait")?.Duration() ?? TimeSpan.Zero);
    }
}
