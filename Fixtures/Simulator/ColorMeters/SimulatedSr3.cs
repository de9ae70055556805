namespace TestStation.Simulator;

/// <summary>A Topcon SR-3, left under local control and set to send its whole spectrum.</summary>
internal sealed class SimulatedSr3(SimulatedNest nest, Random noise) : SimulatedTopcon(nest, noise)
{
    private const int ShortestNm = 380;
    private const int LongestNm = 780;

    /// <summary>Its measuring field, integration time and radiance, which the station does not read.</summary>
    private static readonly string[] HeaderLines = ["2", "100", "1.000E+00"];

    private bool remote;
    private bool sendsSpectrum = true;

    protected override string[] Execute(string command)
    {
        switch (command)
        {
            case "RM" or "LM":
                remote = command == "RM";
                return [Accepted];
            case "D1":
                sendsSpectrum = false;
                return [remote ? Accepted : Refused];
            case "WHO" when remote:
                return [Accepted, "SR-3", End];
            case "ST" when remote:
                return [Accepted, .. HeaderLines, .. ValueLines(Read()), .. SpectrumLines(), End];
            default:
                return [Refused];
        }
    }

    private IEnumerable<string> SpectrumLines()
    {
        if (!sendsSpectrum)
        {
            return [];
        }

        return Enumerable.Range(ShortestNm, LongestNm - ShortestNm + 1).Select(nm => $"{nm} 1.0E-03");
    }
}
