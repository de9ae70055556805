namespace TestStation.Records;

internal static class FreeName
{
    /// <summary>The preferred name, or else the first numbered one that is not taken, counting from 2.</summary>
    public static string Find(string preferred, Func<int, string> numbered, Func<string, bool> isTaken)
    {
        var name = preferred;
        for (var number = 2; isTaken(name); number++)
        {
            name = numbered(number);
        }

        return name;
    }
}
