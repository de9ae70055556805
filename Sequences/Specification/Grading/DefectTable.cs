namespace TestStation.Specification;

/// <summary>Reads a table of defects that a person or another machine measured.</summary>
public static class DefectTable
{
    /// <summary>Units in the order in which they first appear. A row with only a unit's name lists a unit without defects.</summary>
    public static IReadOnlyList<(string Unit, IReadOnlyList<Defect> Defects)> Read(string path, Recipe recipe)
    {
        string[] figures = ["x_mm", "y_mm", "length_mm", "width_mm"];
        OrderedDictionary<string, List<Defect>> units = [];
        foreach (var row in Table.Read(path, ["unit", "kind", .. figures]).Rows)
        {
            var unit = row.RequiredText("unit");
            units.TryAdd(unit, []);
            if (row.Text("kind").Length > 0 || figures.Any(column => row.Text(column).Length > 0))
            {
                units[unit].Add(Read(row, recipe));
            }
        }
        return units.Count == 0
            ? throw new InputException($"{path}: the table has no rows under its header")
            : [.. units.Select(unit => (unit.Key, (IReadOnlyList<Defect>)unit.Value))];
    }

    private static Defect Read(TableRow row, Recipe recipe)
    {
        var kind = Names.Find<DefectKind>(row.Text("kind"))
            ?? throw row.Error("kind", Names.Unknown("kind", row.Text("kind"), Names.All<DefectKind>()));
        if (!recipe.Criteria.Covers(kind))
        {
            throw row.Error("kind", $"{recipe.Part} has no criteria for '{kind.Name()}'");
        }
        double? Size(string column) =>
            row.Number(column) is < 0 ? throw row.Error(column, "must not be negative") : row.Number(column);
        // Where and how large make no difference to these, so people leave them out.
        var anywhere = kind.IsFunctional() || kind == DefectKind.Crack;
        double Place(string column) => anywhere ? row.Number(column) ?? 0 : row.RequiredNumber(column);
        double Extent(string column) => Size(column) ?? (anywhere || kind.IsDot() ? 0 : row.RequiredNumber(column));
        var defect = new Defect(kind, Place("x_mm"), Place("y_mm"), Extent("length_mm"), Extent("width_mm"))
        {
            Semu = Size("semu"),
            DepthMm = Size("depth_mm"),
        };
        // Far off the module all is zone C, so a position in the wrong unit would pass in silence.
        var reach = Math.Max(recipe.Panel.OutlineWidthMm, recipe.Panel.OutlineHeightMm);
        foreach (
            var (column, value, size) in new[]
            {
                ("x_mm", defect.XMm, recipe.Panel.WidthMm),
                ("y_mm", defect.YMm, recipe.Panel.HeightMm),
            }
        )
        {
            if (value < -reach || value > size + reach)
            {
                throw row.Error(
                    column,
                    $"{value} mm is far off the module, whose active area is {recipe.Panel.WidthMm} × {recipe.Panel.HeightMm} mm"
                );
            }
        }
        return defect;
    }
}
