using TestStation.Records;

namespace TestStation.Station.Tests;

/// <summary>Lots named L1, in the states that the commands must deal with.</summary>
public abstract class LotFixture : StationFixture
{
    /// <summary>Its sample is a small part of it.</summary>
    private const int LargeSize = 150;

    protected Lot Lot => Database.Lots.Get("L1");

    /// <summary>A lot of two, both of which are in its sample. They are SN1 and SN2.</summary>
    protected void OpenPair(params RunResult[] results)
    {
        Database.Lots.Open(new LotOrder("L1", 2, "Acme", Simulated: true), Parts.Recipe());
        foreach (var (index, result) in results.Index())
        {
            Store($"SN{index + 1}", result, "L1");
        }
    }

    /// <summary>A lot whose whole sample has passed, from SN1 on.</summary>
    protected void OpenLargeWithGoodSample()
    {
        var lot = Database.Lots.Open(new LotOrder("L1", LargeSize, "Acme", Simulated: true), Parts.Recipe());
        for (var unit = 1; unit <= lot.SampleSize; unit++)
        {
            Store($"SN{unit}", Results.Pass, "L1");
        }
    }
}
