using System.Runtime.CompilerServices;
using OpenCvSharp;

namespace TestStation.Vision;

/// <summary>A small picture of numbers.</summary>
internal sealed class Plane(int width, int height)
{
    public int Width { get; } = width;

    public int Height { get; } = height;

    public float[] Values { get; } = new float[width * height];

    public ref float this[int x, int y]
    {
        [MethodImpl(Numerics.Inline)]
        get => ref Values[y * Width + x];
    }

    public static Plane From(Mat mat)
    {
        var plane = new Plane(mat.Width, mat.Height);
        using var view = plane.ToMat();
        mat.ConvertTo(view, MatType.CV_32F);
        return plane;
    }

    [MethodImpl(Numerics.Inline)]
    public Span<float> Row(int y) => Values.AsSpan(y * Width, Width);

    /// <summary>A view on the same numbers.</summary>
    public Mat ToMat() => Mat.FromPixelData(Height, Width, MatType.CV_32FC1, Values);

    /// <summary>Interpolated, with whole numbers at the entries' centres, and level beyond the edges.</summary>
    [MethodImpl(Numerics.Inline)]
    public float At(float x, float y)
    {
        (x, y) = (float.ClampNative(x, 0, Width - 1), float.ClampNative(y, 0, Height - 1));
        var (left, top) = ((int)x, (int)y);
        var (right, bottom) = (Math.Min(left + 1, Width - 1), Math.Min(top + 1, Height - 1));
        return float.Lerp(
            float.Lerp(this[left, top], this[right, top], x - left),
            float.Lerp(this[left, bottom], this[right, bottom], x - left),
            y - top
        );
    }

    /// <summary>Means of square blocks; those at the right and bottom may be cut short.</summary>
    [MethodImpl(Numerics.Hot)]
    public Plane Blocks(int side)
    {
        var blocks = new Plane((Width + side - 1) / side, (Height + side - 1) / side);
        var sums = new float[Width];
        for (var y = 0; y < blocks.Height; y++)
        {
            var rows = Math.Min(side, Height - y * side);
            Array.Clear(sums);
            for (var i = 0; i < rows; i++)
            {
                Rows.Add(sums, Row(y * side + i));
            }
            for (var x = 0; x < blocks.Width; x++)
            {
                var (sum, columns) = (0f, Math.Min(side, Width - x * side));
                foreach (var value in sums.AsSpan(x * side, columns))
                {
                    sum += value;
                }
                blocks[x, y] = sum / (rows * columns);
            }
        }
        return blocks;
    }

    /// <summary>The median of five by five, mirrored at the edges so that a defect there is not counted several times.</summary>
    public Plane Median()
    {
        using Mat source = ToMat(),
            padded = source.CopyMakeBorder(2, 2, 2, 2, BorderTypes.Reflect101),
            median = padded.MedianBlur(5);
        using var inner = new Mat(median, new Rect(2, 2, Width, Height));
        return From(inner);
    }

    public Plane Smoothed(double sigma)
    {
        var smoothed = new Plane(Width, Height);
        using Mat source = ToMat(),
            target = smoothed.ToMat();
        Cv2.GaussianBlur(source, target, default, sigma);
        return smoothed;
    }

    public Plane Resized(int columns, int rows, InterpolationFlags method)
    {
        var resized = new Plane(columns, rows);
        using Mat source = ToMat(),
            target = resized.ToMat();
        Cv2.Resize(source, target, new Size(columns, rows), interpolation: method);
        return resized;
    }

    /// <summary>A few thousand values from all over.</summary>
    [MethodImpl(Numerics.Hot)]
    public float[] Scatter()
    {
        var sample = new float[Math.Min(Values.Length, 6000)];
        for (var i = 0; i < sample.Length; i++)
        {
            sample[i] = Values[sample.Length == Values.Length ? i : (int)(i * 1_000_003L % Values.Length)];
        }
        return sample;
    }
}
