namespace TestStation.Visa;

/// <summary>Status codes of the VISA specification (VPP-4.3). Those below zero are errors.</summary>
internal static class VisaStatus
{
    public const int Success = 0;
    public const int ResourceLocked = unchecked((int)0xBFFF000F);
    public const int ResourceNotFound = unchecked((int)0xBFFF0011);
    public const int Timeout = unchecked((int)0xBFFF0015);
    public const int NoListeners = unchecked((int)0xBFFF005F);
    public const int OperationNotSupported = unchecked((int)0xBFFF0067);
    public const int ResourceBusy = unchecked((int)0xBFFF0072);
    public const int LibraryNotFound = unchecked((int)0xBFFF009E);
    public const int ConnectionLost = unchecked((int)0xBFFF00A6);
}
