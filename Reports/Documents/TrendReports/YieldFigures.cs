namespace TestStation.Documents.TrendReports;

/// <summary>A yield's figures as people read them; "none" where there is nothing to work one out from.</summary>
internal static class YieldFigures
{
    private static readonly Message None = Message.Term("none");

    public static Message FirstPass(Yield yield) => Share(yield.FirstPass, yield.Units);

    public static Message Final(Yield yield) => Share(yield.Final, yield.Units);

    public static Message MedianCycle(Yield yield) =>
        yield.MedianCycleSeconds is double seconds ? Message.Verbatim($"{seconds:0.0} s") : None;

    private static Message Share(int passed, int units) =>
        units == 0 ? None : Message.Verbatim($"{100.0 * passed / units:0.0} %");
}
