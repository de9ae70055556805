namespace TestStation.Vision;

/// <summary>What is said of a picture that is not as it was sent.</summary>
internal static class PictureDetails
{
    public static Message Mirrored(bool isAcross, bool isDown)
    {
        if (isAcross && isDown)
        {
            return new Message("vision.picture-turned", "the picture is turned by 180°");
        }

        return isAcross
            ? new Message("vision.picture-mirrored", "the picture is mirrored left to right")
            : new Message("vision.picture-flipped", "the picture is mirrored top to bottom");
    }

    public static Message Shifted(int columns, int rows) =>
        new("vision.picture-shifted", $"the picture is shifted or rolled (columns: {columns}, rows: {rows})");

    public static Message GridShifted(int columns, int rows) =>
        new(
            "vision.grid-shifted",
            $"the picture is shifted or mirrored: the grid is off (columns: {columns}, rows: {rows})"
        );

    /// <param name="bits">Of eight, from 0.</param>
    public static Message WrongBits(Pattern colour, int[] bits) =>
        new(
            "vision.wrong-bits",
            $"a data line of {colour.Term()} is stuck or bridged "
                + $"(bits of eight that are wrong: {string.Join(", ", bits)})"
        );

    public static Message Gamma(double measured, double nominal) =>
        new("vision.gamma", $"gamma is {measured:0.00}, not {nominal:0.0#}");

    public static Message Crosstalk(bool alongRows, bool isDarker) =>
        (alongRows, isDarker) switch
        {
            (true, true) => new Message("vision.crosstalk-rows-darker", "gray is darker beside a box"),
            (true, false) => new Message("vision.crosstalk-rows-brighter", "gray is brighter beside a box"),
            (false, true) => new Message("vision.crosstalk-columns-darker", "gray is darker above and below a box"),
            (false, false) => new Message(
                "vision.crosstalk-columns-brighter",
                "gray is brighter above and below a box"
            ),
        };
}
