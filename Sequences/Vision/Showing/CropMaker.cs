using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Cuts out the square around a defect that an operator is shown.</summary>
internal sealed class CropMaker(UprightView view)
{
    private const int SidePixels = 144;

    // A missing line runs right across the module, so only a piece of it is shown.
    private const double MissingLineSideMm = 3;

    // Enough display pixels around the smallest defect to judge its size by.
    private const double LeastSideMm = 1.2;

    // A crop's side, in lengths of its defect. Mura shows only against plenty of the even field around it.
    private const double SideInLengths = 1.6;
    private const double MuraSideInLengths = 3;

    public Crop Make(Defect defect, Pattern pattern, Frame frame)
    {
        var sideMm = Math.Round(SideMm(defect), 1);
        var area = new Rect2d(defect.XMm - sideMm / 2, defect.YMm - sideMm / 2, sideMm, sideMm);
        using var light = view.Of(frame, area, SidePixels);
        using var shown = IsFaint(defect) ? Greys.Stretched(light) : Greys.Natural(light, frame.FullScale);
        return new Crop(pattern, shown.ImEncode(), sideMm);
    }

    private static bool IsFaint(Defect defect) => defect.Kind == DefectKind.Mura;

    private static double SideMm(Defect defect) =>
        defect.Kind switch
        {
            DefectKind.MissingLine => MissingLineSideMm,
            DefectKind.Mura => Math.Max(LeastSideMm, MuraSideInLengths * defect.LengthMm),
            _ => Math.Max(LeastSideMm, SideInLengths * defect.LengthMm),
        };
}
