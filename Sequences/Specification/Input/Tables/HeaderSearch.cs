namespace TestStation.Specification;

/// <summary>One way of reading a file that finds the header.</summary>
/// <param name="Source">The sheet, or the separator.</param>
internal sealed record TableCandidate<T>(T Source, RawRow Header, IEnumerable<RawRow> Body);

/// <summary>Looks for the row that names the required columns, under whatever title stands above it.</summary>
internal sealed class HeaderSearch(string path, string[] required)
{
    private const int MostRowsAboveHeader = 20;

    /// <returns>At least one candidate.</returns>
    public List<TableCandidate<T>> FindIn<T>(IEnumerable<T> sources, Func<T, IEnumerable<RawRow>> rowsOf)
    {
        List<TableCandidate<T>> candidates = [];
        var fewestMissing = required;
        foreach (var source in sources)
        {
            var rows = rowsOf(source);
            var top = rows.Take(MostRowsAboveHeader + 1).ToList();
            var missingByRow = top.ConvertAll(MissingColumns);
            if (IndexOfHeader(top, missingByRow) is int index)
            {
                candidates.Add(new TableCandidate<T>(source, top[index], rows.Skip(index + 1)));
            }

            // A refusal names what the row that comes nearest to being the header lacks.
            fewestMissing = missingByRow.Prepend(fewestMissing).MinBy(missing => missing.Length)!;
        }

        if (candidates.Count == 0)
        {
            throw InputException.At(path, TableRefusals.NoHeader(fewestMissing));
        }

        return candidates;
    }

    private static int? IndexOfHeader(List<RawRow> top, List<string[]> missingByRow)
    {
        var first = missingByRow.FindIndex(missing => missing.Length == 0);
        if (first < 0)
        {
            return null;
        }

        // A title may be the very name of the one column that is wanted.
        var couldBeTitle = top[first].Cells.Count(cell => cell.Length > 0) == 1;
        var nextIsHeader = first + 1 < top.Count && missingByRow[first + 1].Length == 0;
        return couldBeTitle && nextIsHeader ? first + 1 : first;
    }

    private string[] MissingColumns(RawRow row) => [.. required.ExceptBy(row.Cells.Select(Names.Fold), Names.Fold)];
}
