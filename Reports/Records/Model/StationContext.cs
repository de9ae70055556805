using System.Linq.Expressions;

namespace TestStation.Records;

/// <summary>The model at the centre. It has a type of its own only so that it has its own migrations.</summary>
internal sealed class CentralContext(DbContextOptions<CentralContext> options) : StationContext(options)
{
    /// <summary>For EF's design-time tools.</summary>
    public CentralContext()
        : this(new DbContextOptionsBuilder<CentralContext>().UseNpgsql().Options) { }
}

internal class StationContext(DbContextOptions options) : DbContext(options)
{
    /// <summary>For EF's design-time tools.</summary>
    public StationContext()
        : this(new DbContextOptionsBuilder<StationContext>().UseSqlite().Options) { }

    public DbSet<RunRow> Runs => Set<RunRow>();

    public DbSet<OutcomeRow> Outcomes => Set<OutcomeRow>();

    public DbSet<AttemptRow> Attempts => Set<AttemptRow>();

    public DbSet<MeasurementRow> Measurements => Set<MeasurementRow>();

    public DbSet<DefectRow> Defects => Set<DefectRow>();

    public DbSet<CropRow> Crops => Set<CropRow>();

    public DbSet<ViolationRow> Violations => Set<ViolationRow>();

    public DbSet<InstrumentRow> Instruments => Set<InstrumentRow>();

    public DbSet<RecipeRow> Recipes => Set<RecipeRow>();

    public DbSet<LotRow> Lots => Set<LotRow>();

    public DbSet<PlanRow> Plans => Set<PlanRow>();

    public DbSet<ClosingRow> Closings => Set<ClosingRow>();

    public DbSet<OpeningRow> Openings => Set<OpeningRow>();

    public DbSet<VoidRow> Voids => Set<VoidRow>();

    public DbSet<SwitchRow> Switches => Set<SwitchRow>();

    public DbSet<StudyRow> Studies => Set<StudyRow>();

    public DbSet<ReviewRow> Reviews => Set<ReviewRow>();

    public DbSet<AccountRow> Accounts => Set<AccountRow>();

    public DbSet<EventRow> Events => Set<EventRow>();

    public DbSet<QueueRow> Queue => Set<QueueRow>();

    public DbSet<LinkRow> Links => Set<LinkRow>();

    public DbSet<ShareRow> Shares => Set<ShareRow>();

    public DbSet<SenderRow> Senders => Set<SenderRow>();

    public DbSet<MemberRow> Members => Set<MemberRow>();

    public DbSet<SealRow> Seals => Set<SealRow>();

    /// <summary>Queues what is added for forwarding.</summary>
    public override int SaveChanges(bool acceptAllChangesOnSuccess)
    {
        var entries = ChangeTracker.Entries().Where(entry => entry.State != EntityState.Unchanged).ToList();
        AddRange(
            entries
                .Select(entry =>
                    entry.State == EntityState.Added
                        ? QueueRow.For(entry.Entity)
                        : throw new InvalidOperationException("Records are added to, never changed.")
                )
                .OfType<QueueRow>()
                .ToList()
        );
        return base.SaveChanges(acceptAllChangesOnSuccess);
    }

    protected override void OnModelCreating(ModelBuilder model)
    {
        void Child<TRow, TParent>(Expression<Func<TRow, object?>> key, Expression<Func<TRow, object?>> parent)
            where TRow : class
            where TParent : class
        {
            model.Entity<TRow>().HasKey(key);
            model.Entity<TRow>().HasOne<TParent>().WithMany().HasForeignKey(parent).OnDelete(DeleteBehavior.Restrict);
        }
        model.Entity<RecipeRow>().HasKey(row => row.Hash);
        model.Entity<LotRow>().HasIndex(row => new { row.Name, row.Station }).IsUnique();
        Child<PlanRow, LotRow>(row => new { row.LotId, row.Class }, row => row.LotId);
        Child<ClosingRow, LotRow>(row => row.LotId, row => row.LotId);
        Child<OpeningRow, LotRow>(row => row.LotId, row => row.LotId);
        Child<SwitchRow, LotRow>(row => row.Id, row => row.LotId);
        Child<StudyRow, RecipeRow>(row => row.Id, row => row.RecipeHash);
        Child<VoidRow, RunRow>(row => row.RunId, row => row.RunId);
        Child<RunRow, LotRow>(row => row.Id, row => row.LotId);
        Child<RunRow, RecipeRow>(row => row.Id, row => row.RecipeHash);
        model.Entity<RunRow>().HasIndex(row => row.Serial);
        model.Entity<RunRow>().HasIndex(row => row.Number);
        model.Entity<RunRow>().HasIndex(row => new { row.Part, row.Number });
        model.Entity<RunRow>().HasIndex(row => row.Study);
        model.Entity<RunRow>().HasIndex(row => row.StartedAt);
        Child<OutcomeRow, RunRow>(row => row.RunId, row => row.RunId);
        Child<AttemptRow, RunRow>(row => new { row.RunId, row.Position }, row => row.RunId);
        Child<MeasurementRow, RunRow>(row => new { row.RunId, row.Position }, row => row.RunId);
        Child<DefectRow, RunRow>(row => new { row.RunId, row.Number }, row => row.RunId);
        Child<CropRow, RunRow>(
            row => new
            {
                row.RunId,
                row.Defect,
                row.Position,
            },
            row => row.RunId
        );
        Child<ViolationRow, RunRow>(row => new { row.RunId, row.Position }, row => row.RunId);
        Child<InstrumentRow, RunRow>(row => new { row.RunId, row.Position }, row => row.RunId);
        model.Entity<ViolationRow>().HasIndex(row => row.Doubtful);
        Child<ReviewRow, RunRow>(row => row.Id, row => row.RunId);

        model.Entity<AccountRow>().HasKey(row => row.Key);
        model.Entity<EventRow>().HasIndex(row => row.Number);
        model.Entity<QueueRow>().HasKey(row => row.Number);
        Child<ShareRow, LotRow>(row => row.LotId, row => row.LotId);
        Child<SealRow, LotRow>(row => row.LotId, row => row.LotId);
        Child<MemberRow, LotRow>(row => new { row.SenderId, row.OwnLotId }, row => row.LotId);
    }
}
