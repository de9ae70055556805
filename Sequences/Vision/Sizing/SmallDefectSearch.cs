namespace TestStation.Vision;

/// <summary>Finds and sizes the spots, dots and lines of a capture, and what shines under the side light.</summary>
internal sealed class SmallDefectSearch
{
    // A missing line pulls the background aside for so many blocks, by up to so many times a map's threshold.
    private const int PullBlocks = 3;
    private const float PullThresholds = 2.5f;

    private readonly PanelFrames frames;

    public SmallDefectSearch(PanelFrames frames)
    {
        this.frames = frames;
        var bright = Task.Run(() => Search(sign: 1, faintOn: frames.Black));
        var dark = Search(sign: -1, faintOn: frames.White);
        List<Blob> blobs = [.. dark, .. bright.GetAwaiter().GetResult()];

        var sizer = new BlobSizer(frames, CellsOf(blobs));
        blobs.RemoveAll(blob => IsPullOfMissingLine(blob, sizer.BestFor(blob).Map));
        var sized = Findings.SizeAll(blobs, sizer.Size, blob =>
            BlobSizer.Rough(blob, sizer.BestFor(blob).Map, PitchMm)
        );
        Defects = [.. sized.SelectMany(defects => defects)];
        Mask = new SmallDefectMask(Findings.NotMura(blobs, sized), frames.Lines.Boxes, frames.White.Map.Contrast);
        Shining = frames.SideLit is { } sideLit ? FindShining(sideLit.Map, sizer) : [];
    }

    /// <summary>The largest first.</summary>
    public List<Defect> Defects { get; }

    public List<Defect> Shining { get; }

    public SmallDefectMask Mask { get; }

    private double PitchMm => frames.Panel.PitchMm;

    private byte[] NewMarks() => new byte[frames.Panel.Columns * frames.Panel.Rows];

    /// <summary>Marks from all patterns are joined, so that one physical defect is one blob.</summary>
    private List<Blob> Search(int sign, Layer faintOn)
    {
        var marks = NewMarks();
        foreach (var layer in BlobSizer.LayersFor(frames, sign))
        {
            layer.Map.Mark(marks, sign);
        }

        FaintLines.Mark(faintOn.Map, marks, sign, PitchMm);
        return Blob.Find(marks, frames.Panel.Columns, sign);
    }

    private byte[] CellsOf(List<Blob> blobs)
    {
        var taken = NewMarks();
        foreach (var cell in blobs.SelectMany(blob => blob.Cells))
        {
            taken[cell] = 1;
        }

        return taken;
    }

    private bool IsPullOfMissingLine(Blob blob, ContrastMap map) =>
        frames.Lines.Disturb(blob, PullBlocks * map.Background.Side)
        && map.PeakOver(blob, blob.Sign) < PullThresholds * map.Threshold;

    private List<Defect> FindShining(ContrastMap sideLit, BlobSizer sizer)
    {
        var marks = NewMarks();
        sideLit.Mark(marks, sign: 1);
        var blobs = Blob.Find(marks, frames.Panel.Columns, sign: 1);
        var sized = Findings.SizeAll(blobs, sizer.SizeDust, blob => BlobSizer.Rough(blob, sideLit, PitchMm));
        return [.. sized.SelectMany(shines => shines)];
    }
}
