namespace Ivi.Visa;

public static class GlobalResourceManager
{
    private const int ResourceNotFound = unchecked((int)0xBFFF0011);

    /// <summary>There is an instrument at every address but 9.</summary>
    public static IVisaSession Open(string resourceName, AccessModes accessModes, int timeoutMilliseconds)
    {
        if (resourceName.Contains("::9::") || accessModes != AccessModes.None)
        {
            throw new NativeVisaException(ResourceNotFound);
        }

        return new MeterSession(timeoutMilliseconds);
    }
}
