using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>
/// Sees that the nest was bumped, by light beyond the white frame's outline: no fault of a module puts it there.
/// </summary>
internal sealed class Movement
{
    private const int StationsPerSide = 5;
    private const int FewestStations = 3;

    // Each station compares a box just outside the edge with one just inside, one pixel deep and so many long.
    private const int BoxLength = 4;
    private const int SamplesPerPixel = 4;

    // In pixels. Beside a column it is wider for one colour, since red and blue lie at the very edge, and shake across
    // it.
    private const double Gap = 0.1;
    private const double GapForOneColour = 0.45;

    // Of the light inside, beyond what white's blur puts outside. A shift of a third of a pixel gives as much.
    private const double MostOutside = 0.24;

    // Of full scale. A darker edge says nothing.
    private const double LeastLit = 0.02;

    private readonly Capture capture;
    private readonly float offset;
    private readonly List<Station> stations = [];

    public Movement(Capture capture, PanelMap outline, float offset)
    {
        this.capture = capture;
        this.offset = offset;
        for (var i = 0; i < StationsPerSide; i++)
        {
            var share = (i + 0.5) / StationsPerSide;
            var u = share * outline.Columns;
            var v = share * outline.Rows;
            stations.Add(StationAt(outline, new Point2d(0, v), outward: new Point2d(-1, 0)));
            stations.Add(StationAt(outline, new Point2d(outline.Columns, v), outward: new Point2d(1, 0)));
            stations.Add(StationAt(outline, new Point2d(u, 0), outward: new Point2d(0, -1)));
            stations.Add(StationAt(outline, new Point2d(u, outline.Rows), outward: new Point2d(0, 1)));
        }
    }

    /// <exception cref="CaptureException">The module lies elsewhere in this frame than in white's.</exception>
    public void Check(string name)
    {
        if (name == Pattern.Black.Name() || name == Pattern.Dust.Name())
        {
            return;
        }

        var isNeutral = !Stripes.Colours.Any(colour => colour.Name() == name);
        if (stations.Count(station => HasMoved(station, capture[name], isNeutral)) >= FewestStations)
        {
            throw new CaptureException(BenchRefusals.Moved(name));
        }
    }

    private static Station StationAt(PanelMap outline, Point2d place, Point2d outward)
    {
        var edge = outline.ToFrame(place.X, place.Y);
        var beyond = outline.ToFrame(place.X + outward.X, place.Y + outward.Y);
        var beside = outline.ToFrame(place.X + outward.Y, place.Y + outward.X);
        return new Station(edge, beyond - edge, beside - edge, IsAtColumn: outward.X != 0);
    }

    [MethodImpl(Numerics.Hot)]
    private static double MeanOfBox(Frame frame, Station station, double from)
    {
        var sum = 0.0;
        for (var depth = 0; depth < SamplesPerPixel; depth++)
        {
            var start = station.Edge + station.Outward * (from + (depth + 0.5) / SamplesPerPixel);
            for (var along = 0; along < BoxLength * SamplesPerPixel; along++)
            {
                sum += Interpolated(frame, start + station.Along * (along / (double)SamplesPerPixel));
            }
        }

        return sum / (BoxLength * SamplesPerPixel * SamplesPerPixel);
    }

    [MethodImpl(Numerics.Inline)]
    private static unsafe double Interpolated(Frame frame, Point2d place)
    {
        var x = Math.Clamp(place.X, 0, frame.Width - 2);
        var y = Math.Clamp(place.Y, 0, frame.Height - 2);
        var upper = frame.Row((int)y) + (int)x;
        var lower = upper + frame.Width;
        var across = x - (int)x;
        return double.Lerp(
            double.Lerp(upper[0], upper[1], across),
            double.Lerp(lower[0], lower[1], across),
            y - (int)y
        );
    }

    private bool HasMoved(Station station, Frame frame, bool isNeutral)
    {
        var gap = station.IsAtColumn && !isNeutral ? GapForOneColour : Gap;
        var inWhite = ShareOutside(station, capture[Pattern.White], gap);
        return ShareOutside(station, frame, gap) - inWhite > MostOutside;
    }

    /// <returns>None where the edge is dark.</returns>
    private double? ShareOutside(Station station, Frame frame, double gap)
    {
        var inside = LightIn(station, frame, from: -1);
        var outside = LightIn(station, frame, from: gap);
        var brighter = Math.Max(inside, outside);
        return brighter < LeastLit * frame.FullScale ? null : outside / brighter;
    }

    /// <summary>Without what the black frame has there too, which is the room's or the bezel's.</summary>
    private double LightIn(Station station, Frame frame, double from)
    {
        var black = capture[Pattern.Black];
        var blackScale = FrameChecks.ExposureRatio(frame, black) ?? 0;
        var beside = MeanOfBox(black, station, from: 1) - offset;
        return MeanOfBox(frame, station, from) - offset - blackScale * beside;
    }

    /// <summary>A place on the outline in the frame, and the steps of one display pixel from it.</summary>
    private sealed record Station(Point2d Edge, Point2d Outward, Point2d Along, bool IsAtColumn);
}
