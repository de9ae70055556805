namespace TestStation.Specification;

/// <summary>
/// What the module shows while a frame is taken. For <see cref="Dust"/> the glass is lit from the side.
/// </summary>
public enum Pattern
{
    White,
    Black,
    Gray,
    Red,
    Green,
    Blue,
    Grid,
    Dust,

    /// <summary>One of a recipe's own, which goes by its own name. No file or command may say <c>custom</c>.</summary>
    Custom,
}
