using System.Text;
using static System.FormattableString;

namespace TestStation.Simulator;

/// <summary>A colour meter as its last user left it: a CA-410 in foot-lamberts and not zeroed, the others under local control.</summary>
internal sealed class LightMeter(Nest nest, Random random, string model)
{
    private const double FootLambert = 3.426259;
    private bool ready,
        metric,
        withoutSpectrum;

    public byte[] Answer(string line)
    {
        lock (nest.Gate)
        {
            return Encoding.ASCII.GetBytes(
                model switch
                {
                    "CA-410" => Ca410(line) + "\r",
                    "CA-310" => Ca310(line) + "\r",
                    _ => string.Concat(Topcon(line).Select(text => text + "\r\n")),
                }
            );
        }
    }

    private (double Luminance, double X, double Y) Read()
    {
        nest.Refresh?.Invoke();
        var (luminance, x, y) = nest.Module.LightOf(nest.Field);
        return (
            luminance * nest.MeterGain * (1 + 0.001 * random.Normal()),
            x + 0.0001 * random.Normal(),
            y + 0.0001 * random.Normal()
        );
    }

    private string Ca410(string line)
    {
        (ready, metric) = (ready || line == "ZRC", line == "LUS,1" || (metric && line != "LUS,0"));
        return line switch
        {
            "IDO,0,1" => "OK00,CA-410,00800,CA-VP427A       ,Ver.1.80.0002,SIMULATED,",
            "STR,23" => $"OK00,{(ready ? 2 : 0)}",
            "STR,6" => $"OK00,{(metric ? 1 : 0)}",
            "ZRC" or "LUS,0" or "LUS,1" or "MDS,0" or "MCH,0" or "SCS,3" or "FSC,3" or "COM,0" => "OK00",
            "MES,1" when ready => Read() is (>= 0.001, _, _) and var (luminance, x, y)
                ? Invariant(
                    $"OK00,P1,0,{x:0.0000000},{y:0.0000000},{luminance / (metric ? 1 : FootLambert):0.000000},-0.01,-99999999"
                )
                : "OK04,P1,0,-99999999,-99999999,0.0000000,-0.01,-99999999",
            _ => "ER10",
        };
    }

    private string Ca310(string line)
    {
        ready = line == "COM,2" || (ready && line != "COM,0");
        return line switch
        {
            "COM,0" => "OK00",
            "COM,2" or "SCS,3" or "MDS,0" or "ZRC" when ready => "OK00",
            "MES" when ready => Read() is (>= 0.01, _, _) and var (luminance, x, y)
                ? Invariant($"OK00,P1 {x * 10_000:0000};{y * 10_000:0000};{luminance:G4}")
                : "ER52",
            _ => "ER10",
        };
    }

    private string[] Topcon(string line)
    {
        var isSpectral = model == "SR-3";
        (ready, withoutSpectrum) = (
            !isSpectral || line == "RM" || (ready && line != "LM"),
            withoutSpectrum || line == "D1"
        );
        if (line != "ST" || !ready)
        {
            return line == "WHO" && ready ? ["OK", model, "END"]
                : (isSpectral ? line is "RM" or "LM" || (ready && line == "D1") : line is "MA" or "TF" or "TS" or "CA")
                    ? ["OK"]
                : ["NO"];
        }
        var (luminance, x, y) = Read();
        string[] tristimulus =
        [
            .. new[] { luminance, luminance * x / y, luminance, luminance * (1 - x - y) / y }.Select(value =>
                Invariant($"{value:0.000E+00}")
            ),
        ];
        string[] colour =
        [
            .. new[] { x, y, 4 * x / (3 - 2 * x + 12 * y), 9 * y / (3 - 2 * x + 12 * y) }.Select(value =>
                Invariant($"{value:0.0000}")
            ),
            "6500",
            "0.0030",
        ];
        return isSpectral
            ?
            [
                "OK",
                "2",
                "100",
                "1.000E+00",
                .. tristimulus,
                .. colour,
                .. Enumerable.Range(380, withoutSpectrum ? 0 : 401).Select(nm => $"{nm} 1.0E-03"),
                "END",
            ]
            :
            [
                "OK",
                luminance < 0.01 ? "D1" : "D0",
                "TS",
                "MA",
                "X3",
                "Y3",
                "Z3",
                "UC",
                "F4",
                "K0",
                "FG0",
                "GK0",
                .. tristimulus,
                .. colour,
                "END",
            ];
    }
}
