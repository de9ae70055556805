using System.Reflection;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Storage;

namespace TestStation.Records;

/// <summary>What SQLite and PostgreSQL do differently.</summary>
internal abstract class Store : IDisposable
{
    public abstract string Place { get; }

    /// <exception cref="RecordsException">One has been applied that this version does not know.</exception>
    public static bool LacksMigrations<TContext>(string place, IReadOnlyCollection<string> applied)
    {
        var known = typeof(Store)
            .Assembly.GetTypes()
            .Where(type => type.GetCustomAttribute<DbContextAttribute>()?.ContextType == typeof(TContext))
            .Select(type => type.GetCustomAttribute<MigrationAttribute>()?.Id)
            .OfType<string>()
            .ToHashSet();
        if (!known.IsSupersetOf(applied))
        {
            throw new RecordsException(StorageMessages.Newer(place));
        }

        return applied.Count < known.Count;
    }

    /// <exception cref="RecordsException">For whatever the database or its disk does wrong.</exception>
    public abstract T Use<T>(Func<StationContext, T> work);

    /// <summary>A transaction that no other writer overlaps.</summary>
    public abstract IDbContextTransaction Begin(StationContext context);

    /// <summary>
    /// Adds rows at once and in bulk, past EF's change tracker and so past the queue. Parents must come before their
    /// children.
    /// </summary>
    public void Insert(StationContext context, IEnumerable<object> rows)
    {
        foreach (var table in rows.GroupBy(row => row.GetType()))
        {
            Insert(context, RowShape.Of(context, table.Key), table);
        }
    }

    public abstract void Dispose();

    protected abstract void Insert(StationContext context, RowShape shape, IEnumerable<object> rows);
}
