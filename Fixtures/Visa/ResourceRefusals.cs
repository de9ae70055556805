namespace TestStation.Visa;

/// <summary>Why a text is not a VISA resource string.</summary>
internal static class ResourceRefusals
{
    public static Message TooLongOrNotAscii(string text, int maxLength) =>
        new(
            "visa.resource-too-long-or-not-ascii",
            $"'{WireLog.Printable(text)}' is not a VISA resource, which has at most {maxLength} characters, all ASCII"
        );

    public static Message UnknownForm(string text) =>
        new(
            "visa.resource-unknown-form",
            $"'{WireLog.Printable(text)}' is not a VISA resource such as TCPIP::host::5025::SOCKET, "
                + $"TCPIP::host::INSTR, ASRL3::INSTR, USB::vendor::product::serial::INSTR or GPIB::7::INSTR"
        );

    public static Message BadPort(string text) =>
        new("visa.resource-bad-port", $"'{WireLog.Printable(text)}': the port must be from 1 to 65535");
}
