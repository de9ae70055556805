namespace TestStation.Specification;

/// <summary>Reads a module's touch controller, and the targets that test it.</summary>
internal static class TouchReader
{
    // A GT911 takes one of two addresses at reset, and has four bytes for its product ID.
    private const int Gt911Address = 0x5D;
    private const int Gt911OtherAddress = 0x14;
    private const int MaxProductIdLength = 4;

    private enum TouchChip
    {
        Gt911,
    }

    public static Touch Read(Node node, IReadOnlyList<Rail> rails)
    {
        node.Sourced("controller", "rail", "address", "clock", "productId", "points", "patience", "severity");
        var rule = node.Rule();
        CheckChip(node["controller"]);
        var rail = node["rail"].OneOf("rail", [.. rails.Select(known => known.Name)]);

        var address = node["address"].Whole(byte.MinValue, byte.MaxValue);
        node["address"].Require(address is Gt911Address or Gt911OtherAddress, HardwareRefusals.WrongTouchAddress);

        var points = node["points"].List().Select(ReadPoint).ToList();
        node["points"].Require(points.Count > 0, HardwareRefusals.NoTouchPoints);

        var productId = node["productId"].Text();
        node["productId"].Require(productId.Length <= MaxProductIdLength, HardwareRefusals.ProductIdTooLong);

        var clockKHz = node["clock"].Positive("kHz");
        return new Touch(rail, address, clockKHz, productId, points, node["patience"].Duration(), rule);
    }

    private static void CheckChip(Node node)
    {
        if (Names.Find<TouchChip>(node.Text()) is null)
        {
            node.Refuse(Names.NotKnown("touch controller", node.Text(), Names.All<TouchChip>()));
        }
    }

    private static (double X, double Y) ReadPoint(Node node)
    {
        node.Only("x", "y");
        return (PanelReader.ReadFraction(node["x"]), PanelReader.ReadFraction(node["y"]));
    }
}
