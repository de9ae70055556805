namespace TestStation.Sequencer;

/// <summary>
/// A plant's addition to the station. Each public class of an assembly in the <c>plugins</c> folder that implements this
/// is made once, with its constructor that takes no arguments.
/// </summary>
public interface IPlugin
{
    /// <summary>Names what the plug-in brings. It must touch no hardware.</summary>
    void AddTo(Registry registry);
}
