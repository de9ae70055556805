namespace TestStation.Agent;

internal readonly record struct ScreenSize(int Columns, int Rows);

/// <summary>A link that can show pictures.</summary>
internal interface IScreen : IDisposable
{
    void Show(Pattern pattern);

    /// <param name="command">A DCS command, followed by its parameters.</param>
    void Write(byte[] command);

    /// <returns>None, where the link cannot read.</returns>
    byte[]? Read(byte register, int count);
}
