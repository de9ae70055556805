namespace TestStation.Agent;

/// <summary>A link that can show pictures.</summary>
internal interface IScreen : IDisposable
{
    /// <param name="colourAt">Red, green and blue at a column and row.</param>
    void Show(Func<int, int, (byte Red, byte Green, byte Blue)> colourAt);

    void Write(byte[] command);

    /// <returns>None, where the link cannot read.</returns>
    byte[]? Read(byte register, int count);
}
