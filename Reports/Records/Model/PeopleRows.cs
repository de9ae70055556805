namespace TestStation.Records;

/// <param name="Key">The name in capitals.</param>
/// <param name="CodeHash">Of a badge, or of a program's token.</param>
/// <param name="Stamp">Changes with the account, which ends its sign-ins.</param>
internal sealed record AccountRow(
    string Key,
    string Name,
    string[] Roles,
    string? PasswordHash,
    string? CodeHash,
    Guid Stamp
);

/// <summary>An entry of the audit trail.</summary>
internal sealed record EventRow(
    Guid Id,
    long Number,
    string Station,
    DateTime At,
    string By,
    string Action,
    string Subject,
    string Reason,
    string? ReasonJson
);
