namespace TestStation.Simulator;

/// <summary>The panel controller: link, control pins, patterns and the touch bus.</summary>
internal sealed class PanelBoard : SimulatedInstrument
{
    private bool linkUp;

    public PanelBoard(Nest nest)
        : base(nest, "TestStation,Panel controller,SIMULATED,1")
    {
        Command("LINK:DSI", StartLink);
        Command("LINK:SPI", StartLink);
        Command("LINK:RELease", _ =>
        {
            linkUp = false;
            Array.ForEach(["RESET", "TOUCHRESET", "TOUCHINT", "SIDELIGHT"], pin => Drive(new Request("", [pin, "0"])));
            (nest.Field, nest.ShowsGrid) = ([0, 0, 0], false);
        });
        Command("PIN", Drive);
        Command("DCS:WRITe", request => Linked().Display.Write(request.Bytes(0)));
        Query("DCS:READ?", request =>
            Hex(Linked().Display.Read((byte)request.Whole(0, 0, 255), request.Whole(1, 1, 64)))
        );
        Command("PATTern:FILL", request =>
            Show([.. Enumerable.Range(0, 3).Select(index => request.Whole(index, 0, 255))], grid: false)
        );
        Command("PATTern:GRID", _ => Show([0, 0, 0], grid: true));
        Command("PATTern:TARGet", request =>
        {
            Show([0, 0, 0], grid: false);
            if (Module.ShowsPicture)
            {
                Module.Touch?.Press(request.Whole(0, 0, Module.Model.Columns), request.Whole(1, 0, Module.Model.Rows));
            }
        });
        Command("I2C:CLOCk", request => request.Number(0, 1e4, 1e6));
        Query("I2C:TRANsfer?", request =>
            Module.Touch?.Transfer(request.Whole(0, 0, 127), request.Bytes(1), request.Whole(2, 0, 256)) is { } read
                ? Hex(read)
                : "NACK"
        );
    }

    private static string Hex(byte[] bytes) => $"\"{Convert.ToHexString(bytes)}\"";

    private SimulatedModule Linked() => linkUp ? Module : throw ScpiException.Conflict;

    private void StartLink(Request request) =>
        linkUp =
            request.Whole(0, 1, 8192) == Module.Model.Columns && request.Whole(1, 1, 8192) == Module.Model.Rows
                ? true
                : throw ScpiException.Conflict;

    private void Show(int[] field, bool grid)
    {
        Linked();
        (Nest.Field, Nest.ShowsGrid) = (field, grid);
    }

    private void Drive(Request request)
    {
        switch (request.Word(0))
        {
            case "RESET":
                Module.Display.ResetPin(request.Switch(1));
                break;
            case "SIDELIGHT":
                Nest.SideLight = request.Switch(1);
                break;
            case "TOUCHRESET":
                Module.Touch?.ResetPin(request.Switch(1));
                break;
            case "TOUCHINT":
                Module.Touch?.Interrupt = request.Word(1) == "Z" ? null : request.Switch(1);
                break;
            default:
                throw ScpiException.IllegalValue;
        }
    }
}
