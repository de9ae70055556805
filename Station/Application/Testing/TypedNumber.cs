namespace TestStation.Application;

internal static class TypedNumber
{
    /// <summary>A measure that a person typed, with a point, a comma or an input method's full stop.</summary>
    public static double? Parse(string? text)
    {
        var plain = Names.Narrow(text ?? "").Replace(',', '.').Replace('。', '.');
        return double.TryParse(plain, out var number) && double.IsFinite(number) ? number : null;
    }
}
