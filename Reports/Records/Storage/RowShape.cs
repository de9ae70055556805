using System.Collections.Concurrent;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Metadata;

namespace TestStation.Records;

/// <summary>A table as EF's model has it, for writing its rows without EF.</summary>
/// <param name="Target">The table and its columns, as INSERT and COPY name them.</param>
/// <param name="Values">A row's values in that order, as the provider stores them.</param>
internal sealed record RowShape(string Target, int Columns, Func<object, object?[]> Values)
{
    private static readonly ConcurrentDictionary<IEntityType, RowShape> Known = new();

    public static RowShape Of(StationContext context, Type type) =>
        Known.GetOrAdd(context.Model.FindEntityType(type)!, Describe);

    private static RowShape Describe(IEntityType table)
    {
        var columns = table.GetProperties().Where(column => !IsNumberedByDatabase(column)).ToList();
        var names = string.Join(", ", columns.Select(column => $"\"{column.GetColumnName()}\""));
        var target = $"\"{table.GetTableName()}\" ({names})";
        return new RowShape(target, columns.Count, CompileValues(table.ClrType, columns));
    }

    private static bool IsNumberedByDatabase(IProperty column) =>
        column.ValueGenerated == ValueGenerated.OnAdd && column.ClrType == typeof(long);

    /// <summary>Compiles <c>row => new object[] { row.A, row.B }</c>, which is far quicker than reflection.</summary>
    private static Func<object, object?[]> CompileValues(Type rowType, List<IProperty> columns)
    {
        var row = Expression.Parameter(typeof(object));
        var typedRow = Expression.Convert(row, rowType);
        var values = Expression.NewArrayInit(typeof(object), columns.Select(column => ValueOf(typedRow, column)));
        return Expression.Lambda<Func<object, object?[]>>(values, row).Compile();
    }

    private static Expression ValueOf(Expression row, IProperty column)
    {
        var value = Expression.Convert(Expression.Property(row, column.Name), typeof(object));
        if (column.GetTypeMapping().Converter is not { } converter)
        {
            return value;
        }

        return Expression.Invoke(Expression.Constant(converter.ConvertToProvider), value);
    }
}
