using System.Text;

namespace TestStation.Simulator;

/// <summary>A Konica Minolta probe that was last used in foot-lamberts, and has not been zeroed since it was switched on.</summary>
internal sealed class Ca410(Nest nest, Random random)
{
    private const double FootLambert = 3.426259;
    private bool zeroed, metric;

    public byte[] Answer(string line)
    {
        lock (nest.Gate)
        {
            zeroed |= line == "ZRC";
            metric = line == "LUS,1" || (metric && line != "LUS,0");
            return Encoding.ASCII.GetBytes(line switch
            {
                "IDO,0,1" => "OK00,CA-410,00800,CA-VP427A       ,Ver.1.80.0002,SIMULATED,",
                "STR,23" => $"OK00,{(zeroed ? 2 : 0)}",
                "STR,6" => $"OK00,{(metric ? 1 : 0)}",
                "ZRC" or "LUS,0" or "LUS,1" or "MDS,0" or "COM,0" => "OK00",
                "MES,1" when zeroed => Measure(),
                _ => "ER10",
            } + "\r");
        }
    }

    private string Measure()
    {
        var (luminance, x, y) = nest.Module.LightOf(nest.Field);
        luminance *= (1 + 0.001 * random.Normal()) / (metric ? 1 : FootLambert);
        return luminance < 0.001
            ? "OK04,P1,0,-99999999,-99999999,0.0000000,-0.01,-99999999"
            : FormattableString.Invariant($"OK00,P1,0,{x + 0.0001 * random.Normal():0.0000000},{y + 0.0001 * random.Normal():0.0000000},{luminance:0.000000},-0.01,-99999999");
    }
}
