using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>A pattern as a picture file, for a generator that shows stored pictures.</summary>
public static class PatternImage
{
    /// <returns>An 8-bit colour PNG of the panel's size.</returns>
    public static byte[] ToPng(PatternPlan plan, Panel panel)
    {
        using var rgb = Mat.FromPixelData(panel.Rows, panel.Columns, MatType.CV_8UC3, plan.Draw(panel));
        using var bgr = rgb.CvtColor(ColorConversionCodes.RGB2BGR);
        return bgr.ImEncode(".png");
    }
}
