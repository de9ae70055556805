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
        Known.GetOrAdd(context.Model.FindEntityType(type)!, entity =>
        {
            var (columns, row) = (
                entity
                    .GetProperties()
                    .Where(column => !(column.ValueGenerated == ValueGenerated.OnAdd && column.ClrType == typeof(long)))
                    .ToList(),
                Expression.Parameter(typeof(object))
            );
            var values = columns.Select(column =>
                (Expression)
                    Expression.Convert(Expression.Property(Expression.Convert(row, type), column.Name), typeof(object))
                    is var value
                && column.GetTypeMapping().Converter is { } converter
                    ? Expression.Invoke(Expression.Constant(converter.ConvertToProvider), value)
                    : value
            );
            return new RowShape(
                $"\"{entity.GetTableName()}\" ({string.Join(", ", columns.Select(column => $"\"{column.GetColumnName()}\""))})",
                columns.Count,
                Expression
                    .Lambda<Func<object, object?[]>>(Expression.NewArrayInit(typeof(object), values), row)
                    .Compile()
            );
        });
}
