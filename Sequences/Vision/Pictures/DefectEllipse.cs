namespace TestStation.Vision;

internal static class DefectEllipse
{
    /// <summary>Whether another's centre lies in a defect's ellipse, grown by so much all round.</summary>
    public static bool Holds(this Defect defect, Defect other, double growMm = 0)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(defect.AngleDegrees));
        var x = other.XMm - defect.XMm;
        var y = other.YMm - defect.YMm;
        var along = (x * cos + y * sin) / (defect.LengthMm / 2 + growMm);
        var across = (y * cos - x * sin) / (defect.WidthMm / 2 + growMm);
        return double.Hypot(along, across) < 1;
    }
}
