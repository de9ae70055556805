using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>Cuts out the square around a defect that an operator is shown.</summary>
/// <param name="sizeMm">Of the active area.</param>
internal sealed class CropMaker(UprightView view, Size2d sizeMm)
{
    private const int SidePixels = 144;

    // What covers much of the panel needs more pixels to show its stripes and bands.
    private const int LargeSidePixels = 288;
    private const double LargeSideMm = 20;

    // A missing line runs right across the module, so only a piece of it is shown; so is a piece of an even texture.
    private const double MissingLineSideMm = 3;
    private const double TextureSideMm = 16;

    // Enough display pixels around the smallest defect to judge its size by.
    private const double LeastSideMm = 1.2;

    // A crop's side, in lengths of its defect. Mura shows only against plenty of the even field around it.
    private const double SideInLengths = 1.6;
    private const double MuraSideInLengths = 3;

    public Crop OfFrame(Defect defect, Pattern pattern, Frame frame)
    {
        var area = AreaOf(defect);
        using var light = view.Of(frame, area, PixelsFor(area));
        using var shown = IsFaint(defect, pattern) ? Greys.Stretched(light) : Greys.Natural(light, frame.FullScale);
        return new Crop(pattern, shown.ImEncode(), area.Width);
    }

    public Crop OfMap(Defect defect, Pattern pattern, MapPicture map)
    {
        var area = AreaOf(defect);
        return new Crop(pattern, map.ToPng(area, PixelsFor(area)), area.Width);
    }

    private static int PixelsFor(Rect2d area) => area.Width < LargeSideMm ? SidePixels : LargeSidePixels;

    /// <summary>A dark frame has no level to stretch about.</summary>
    private static bool IsFaint(Defect defect, Pattern pattern) =>
        (defect.Kind == DefectKind.Mura || (defect.Kind.HasPercent() && defect.Kind != DefectKind.WrongGamma))
        && pattern is not (Pattern.Black or Pattern.Dust);

    private Rect2d AreaOf(Defect defect)
    {
        var sideMm = Math.Round(Math.Max(LeastSideMm, SideMm(defect)), 1);
        return new Rect2d(defect.XMm - sideMm / 2, defect.YMm - sideMm / 2, sideMm, sideMm);
    }

    private double SideMm(Defect defect)
    {
        var whole = Math.Max(sizeMm.Width, sizeMm.Height);
        return defect.Kind switch
        {
            DefectKind.MissingLine => MissingLineSideMm,
            DefectKind.Band or DefectKind.Grain => TextureSideMm,
            DefectKind.Waving => Math.Min(defect.LengthMm, 2 * TextureSideMm),
            DefectKind.AbnormalDisplay or DefectKind.Crosstalk or DefectKind.WrongGamma => whole,
            DefectKind.Mura or DefectKind.LightLeak or DefectKind.ColourStain => Math.Min(
                MuraSideInLengths * defect.LengthMm,
                SideInLengths * whole
            ),
            _ => SideInLengths * defect.LengthMm,
        };
    }
}
