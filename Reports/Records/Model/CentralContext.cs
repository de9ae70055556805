namespace TestStation.Records;

/// <summary>The model at the centre. It has a type of its own only so that it has its own migrations.</summary>
internal sealed class CentralContext(DbContextOptions<CentralContext> options) : StationContext(options)
{
    /// <summary>For EF's design-time tools.</summary>
    public CentralContext()
        : this(new DbContextOptionsBuilder<CentralContext>().UseNpgsql().Options) { }
}
