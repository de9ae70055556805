namespace TestStation.Vision;

/// <summary>How frames that are loaded from files come by their pixels.</summary>
public enum FileUse
{
    /// <summary>They get their own, and the files are free at once.</summary>
    Copy,

    /// <summary>
    /// Uncompressed files are mapped into memory, which takes a tenth of the time. Nothing is ever written to them, but
    /// they must stay as they are until the frames are disposed of.
    /// </summary>
    Map,
}
