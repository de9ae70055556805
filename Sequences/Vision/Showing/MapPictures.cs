using System.Collections.Concurrent;

namespace TestStation.Vision;

/// <summary>
/// The maps on which the larger faults were measured, kept for their crops: the frames hardly show them.
/// </summary>
internal sealed class MapPictures
{
    private readonly ConcurrentDictionary<string, MapPicture> byName = [];

    public void Add(DefectKind kind, MapPicture picture) => byName[kind.ToString()] = picture;

    /// <summary>It serves every kind that has no map of its own.</summary>
    public void AddField(string pattern, MapPicture picture) => byName[pattern] = picture;

    public MapPicture? For(Defect defect)
    {
        if (defect.Kind is DefectKind.Mura or DefectKind.Band or DefectKind.Waving or DefectKind.Grain)
        {
            return byName.GetValueOrDefault(defect.PatternName ?? "");
        }

        return byName.GetValueOrDefault(defect.Kind.ToString());
    }
}
