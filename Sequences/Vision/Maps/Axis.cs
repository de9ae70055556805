using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>A plane seen as its rows, or as its columns, so that one piece of code serves for both.</summary>
internal readonly struct Axis(Plane plane, bool isRow)
{
    /// <summary>Whether its lines are rows.</summary>
    public bool IsRow => isRow;

    public int Lines => isRow ? plane.Height : plane.Width;

    /// <summary>Of each line, in cells.</summary>
    public int Length => isRow ? plane.Width : plane.Height;

    public ref float this[int line, int along]
    {
        [MethodImpl(Numerics.Inline)]
        get
        {
            if (isRow)
            {
                return ref plane[along, line];
            }

            return ref plane[line, along];
        }
    }

    /// <summary>The cells of some lines, along some of their length.</summary>
    public Rect Box(int firstLine, int lines, int from, int length) =>
        isRow ? new Rect(from, firstLine, length, lines) : new Rect(firstLine, from, lines, length);
}
