namespace TestStation.Vision;

/// <summary>A plain field that is searched for unevenness: gray, or one of the recipe's own.</summary>
/// <param name="Cells">Each cell's level, before lines were evened out of the map.</param>
internal sealed record LitField(ContrastMap Map, Plane Cells);
