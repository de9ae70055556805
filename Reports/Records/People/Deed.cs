namespace TestStation.Records;

/// <summary>What the audit trail records.</summary>
public enum Deed
{
    SignedIn,
    SignInRefused,
    AccountChanged,
    LotOpened,
    ResultVoided,
    ClosingAsked,
    ClosingWithdrawn,
    StationLeftOut,
    LotClosed,
    InspectionSwitched,
    Ruled,
    TestedAnyway,
    Stopped,
    Calibrated,
    Restored,
    Reworked,
    FaultUpheld,
    UnitTakenOut,
    DefectWaived,
    LotHeld,
    LotReleased,
    CertificateIssued,
    SupplierListed,
    SupplierDelisted,
}
