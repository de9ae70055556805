namespace TestStation.Vision;

/// <summary>The frames of one module. They may still be arriving: the analysis waits for each as it needs it.</summary>
/// <param name="rotation">The clockwise turn that sets a frame upright, where it is known.</param>
public sealed class Capture(IEnumerable<Pattern> patterns, int? rotation) : IDisposable
{
    private readonly Dictionary<Pattern, TaskCompletionSource<Frame>> frames = patterns
        .Union(Required)
        .ToDictionary(pattern => pattern, _ => new TaskCompletionSource<Frame>());

    /// <summary>The order in which the analysis asks for frames, and so the quickest order to take them in.</summary>
    public static IReadOnlyList<Pattern> Order { get; } =
    [Pattern.White, Pattern.Black, Pattern.Red, Pattern.Green, Pattern.Blue, Pattern.Grid, Pattern.Gray, Pattern.Dust];

    /// <summary>Time that went into developing the frames after they were decoded.</summary>
    public TimeSpan DevelopingTime { get; private init; }

    internal int? Rotation => rotation;

    internal Message? Guessed { get; private init; }

    private static IEnumerable<Pattern> Required =>
        Order.Where(pattern => pattern is not (Pattern.Grid or Pattern.Dust));

    internal Frame this[Pattern pattern] => frames[pattern].Task.GetAwaiter().GetResult();

    public static Capture Load(string path)
    {
        var folder = new CaptureFolder(path);
        if (!Order.Any(pattern => folder.Has(pattern.Name())))
        {
            throw InputException.At(path, FileRefusals.NoCapture(Required.Select(Names.Name)));
        }
        var present = Order.Where(pattern => folder.Has(pattern.Name()) || Required.Contains(pattern)).ToList();
        var loaded = folder.Load([.. present.Select(Names.Name)]);
        var capture = new Capture(present, folder.Info.Rotation)
        {
            Guessed = folder.Guessed,
            DevelopingTime = folder.DevelopingTime,
        };
        present.ForEach(pattern => capture.Add(pattern, loaded[pattern.Name()]));
        return capture;
    }

    public bool Has(Pattern pattern) => frames.ContainsKey(pattern);

    /// <summary>Takes the frame over.</summary>
    public void Add(Pattern pattern, Frame frame) => frames[pattern].SetResult(frame);

    /// <summary>No more frames will come: an analysis that is waiting for one is cancelled.</summary>
    public void Close()
    {
        foreach (var frame in frames.Values)
        {
            frame.TrySetCanceled();
        }
    }

    public void Save(string folder) =>
        CaptureFolder.Save(folder, rotation, Order.Where(Has).Select(pattern => (pattern.Name(), this[pattern])));

    public void Dispose()
    {
        Close();
        foreach (var frame in frames.Values.Where(frame => frame.Task.IsCompletedSuccessfully))
        {
            frame.Task.Result.Dispose();
        }
    }
}
